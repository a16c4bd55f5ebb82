import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { de, es, fr, ja } from '../../src/locales/index.js'

/** Each code with the params that its issues have. */
const TEST_CODES: Record<string, Record<string, unknown>> = {
  isNotEmpty: {},
  isEqualToValue: { value: 1 },
  isNotEqualToValue: { value: 1 },
  isIdenticalToConfirmation: {},
  isInstanceOfClass: { className: 'Date' },
  isAnInteger: {},
  isInRange: { min: 1, max: 5 },
  hasLengthInRange: { min: 1, max: 5, unit: 'items' },
  onlyContainsSpecifiedObjects: {},
  isOneOf: {},
  isEmailAddress: {},
  isUriFriendly: {},
  hasFormat: {},
  isNumeric: {},
  isAccepted: {},
  isConfirmedBy: {},
  isUnique: {},
  conflict: {},
  invalid: {},
  unchecked: {},
  badInput: {},
  wrongType: {},
  notPermitted: {},
  tooManyEntries: { limit: 100_000 },
  tooDeep: { limit: 64 },
  ambiguousNumber: { example: '1234,5' },
  wrongCurrency: { currency: 'USD' },
  ambiguousCurrency: { currency: 'USD' },
  tooManyDecimals: { max: 2 },
  ambiguousDate: { example: '2024-12-31' },
  repeatedTime: { first: 'UTC+02:00', second: 'UTC+01:00' },
}

// Taken from the source, so that a format's new code cannot go untranslated.
const formats = new URL('../../src/formats/', import.meta.url)
const formatCodes = readdirSync(formats).flatMap((file) =>
  [...readFileSync(new URL(file, formats), 'utf8').matchAll(/refuse\(\s*'(\w+)'/g)].map(
    ([, code = '']) => code,
  ),
)
const codes = [...new Set([...Object.keys(TEST_CODES), ...formatCodes])]

function textOf(messages: typeof de, code: string, params = TEST_CODES[code] ?? {}) {
  const entry = messages[code]
  const text =
    typeof entry === 'function'
      ? entry({ attribute: 'tags', name: 'Tags', code, params, message: '' })
      : entry
  return typeof text === 'string' ? text : ''
}

function placeholders(text: string) {
  return [...text.matchAll(/\{([a-z]\w*)\}/g)].map(([, name]) => name)
}

describe.each(Object.entries({ de, es, fr, ja }))('%s', (_, messages) => {
  test('has every code', () => {
    expect(formatCodes).toContain('noSuchDay')
    expect(Object.keys(messages)).toEqual(expect.arrayContaining(codes))
  })

  test.each(codes)('%s starts with the name, ends a sentence and uses its params', (code) => {
    const text = textOf(messages, code)
    expect(text).toMatch(/^\{ATTRIBUTE_NAME\}.+[.。]$/)
    expect(placeholders(text)).toEqual(
      Object.keys(TEST_CODES[code] ?? {}).filter((key) => key !== 'unit'),
    )
  })

  test.each([
    ['isInRange', { min: 1, max: Infinity }, 'min'],
    ['isInRange', { min: -Infinity, max: 1 }, 'max'],
    ['hasLengthInRange', { min: 2, max: Infinity, unit: 'items' }, 'min'],
    ['hasLengthInRange', { min: 0, max: 2, unit: 'characters' }, 'max'],
    ['hasLengthInRange', { min: 2, max: 2, unit: 'characters' }, 'min'],
    ['hasLengthInRange', { min: 0, max: 0, unit: 'items' }, 'min'],
  ])('%s with %o names only %s', (code, params, end) => {
    expect(placeholders(textOf(messages, code, params))).toEqual([end])
  })

  test('asks for a whole number where only that will do', () => {
    expect(textOf(messages, 'isNumeric', { onlyInteger: true })).toBe(
      textOf(messages, 'isAnInteger'),
    )
  })
})

test('a unit agrees with its count', () => {
  const one = { min: 1, max: Infinity, unit: 'items' }
  expect(textOf(de, 'hasLengthInRange', one)).toContain('{min} Eintrag ')
  expect(textOf(fr, 'hasLengthInRange', one)).toContain('{min} élément.')
  expect(textOf(es, 'hasLengthInRange', { ...one, unit: 'characters' })).toContain('carácter.')
  expect(textOf(es, 'hasLengthInRange', { ...one, max: 3 })).toContain('{max} elementos.')
})

test.each([
  ['de', 1, 'items', 'genau {min} Eintrag haben.'],
  ['de', 4, 'items', 'genau {min} Einträge haben.'],
  ['de', 1, 'characters', 'genau {min} Zeichen haben.'],
  ['es', 1, 'characters', 'exactamente {min} carácter.'],
  ['es', 4, 'characters', 'exactamente {min} caracteres.'],
  ['es', 1, 'items', 'exactamente {min} elemento.'],
  ['fr', 1, 'characters', 'exactement {min} caractère.'],
  ['fr', 4, 'items', 'exactement {min} éléments.'],
  ['ja', 4, 'characters', 'は{min}文字にしてください。'],
  ['ja', 1, 'items', 'は{min}件にしてください。'],
] as const)('in %s, a length of exactly %d %s is one number', (language, length, unit, ending) => {
  const params = { min: length, max: length, unit }
  expect(textOf({ de, es, fr, ja }[language], 'hasLengthInRange', params)).toContain(ending)
})
