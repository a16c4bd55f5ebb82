import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as vet from 'use-vet/core'

function issuesOf(check, value, onError = (error) => expect.fail(String(error))) {
  const store = vet.createVet({ it: Symbol('start') }, { onError })
  store.vet('it', value, check)
  return store.getState().issues
}

class Star {}
class SuperStar extends Star {}
const day = (text) => new Date(text)

// The test, its arguments, values that pass, values that fail, and their message.
const CASES = [
  [
    'isNotEmpty',
    [],
    [0, false, 'a', [0], { a: 1 }, day(0)],
    [null, undefined, '', ' \n', [], {}, new Set(), new Map()],
    'must not be empty.',
  ],
  ['isEqualToValue', [[1, 2]], [[1, 2]], [[2, 1], '1,2'], 'must be 1, 2.'],
  ['isNotEqualToValue', [13], [12, '13'], [13], 'must not be 13.'],
  ['isIdenticalToConfirmation', ['abc'], ['abc'], ['ABC', null], 'must match confirmation.'],
  ['isInstanceOfClass', [Number], [1, NaN], ['1', null], 'must be a Number.'],
  ['isInstanceOfClass', [Array], [[]], [{}], 'must be an Array.'],
  ['isInstanceOfClass', [Star], [new Star()], [new SuperStar()], 'must be a Star.'],
  [
    'isAnInteger',
    [],
    [0, -3, '-12', 5n],
    [1.5, '1.0', '', ' 1', '1\n', NaN, Infinity, [1], null],
    'must be a whole number.',
  ],
  [
    'isInRange',
    [0, 99],
    [0, 99, 5n],
    [-1, 99.5, '5', NaN, null, [5], day(5)],
    'must be between 0 and 99.',
  ],
  ['isInRange', [1, Infinity], [1e300], [0], 'must be at least 1.'],
  ['isInRange', [-Infinity, 2000], [-1], [2001], 'must be at most 2000.'],
  [
    'isInRange',
    [day('2024-01-01'), day('2024-12-31')],
    [day('2024-12-31')],
    [day('2025-01-01'), day('x'), +day('2024-06-01')],
    'must be between 2024-01-01 and 2024-12-31.',
  ],
  [
    'hasLengthInRange',
    [1, 2],
    ['a', '🍄🍄'],
    ['', 'abc', 12, null],
    'must be between 1 and 2 characters long.',
  ],
  ['hasLengthInRange', [1, 2], [[0]], [[], [1, 2, 3]], 'must have between 1 and 2 items.'],
  ['hasLengthInRange', [4, 4], ['1234'], ['1', '12345'], 'must be exactly 4 characters long.'],
  ['hasLengthInRange', [1, 1], ['a'], ['', 'ab'], 'must be exactly 1 character long.'],
  ['hasLengthInRange', [2, 2], [[1, 2]], [[1]], 'must have exactly 2 items.'],
  ['hasLengthInRange', [1, 1], [[1]], [[], [1, 2]], 'must have exactly 1 item.'],
  ['hasLengthInRange', [0, 0], [[]], [[1]], 'must have exactly 0 items.'],
  ['hasLengthInRange', [8, Infinity], ['12345678'], ['1'], 'must be at least 8 characters long.'],
  [
    'onlyContainsSpecifiedObjects',
    [['a', { b: 1 }]],
    [[], ['a', 'a', { b: 1 }]],
    [['c'], 'a', null],
    'is not an acceptable value.',
  ],
  ['isOneOf', [['a', 1]], ['a', 1], ['1', ['a'], null], 'is not an acceptable value.'],
  [
    'isEmailAddress',
    [],
    ['a@b.co', 'ü+x@例え.jp', 'a@b.c.de'],
    ['a@b.c', '@b.co', 'a@.co', 'a b@c.de', 'a@b.co\n', 'a.bc@d', 1],
    'must be a valid email address.',
  ],
  [
    'isUriFriendly',
    [],
    ['a', 'a-b_9'],
    ['', '-a', 'a_', 'A', 'a b', 'a\n', 1],
    'must contain only lower-case alphanumeric characters, underscores, and dashes.',
  ],
  ['hasFormat', [/^a/gy], ['ab', 'ab', 'ab'], ['ba', ['a']], 'is invalid.'],
  [
    'isNumeric',
    [],
    [1.5, '-1.5', '.5', '7'],
    [NaN, Infinity, '', '1e3', '0x1', '.', null],
    'must be a number.',
  ],
  ['isNumeric', [{ onlyInteger: true }], [1, '1'], [1.5, '1.5'], 'must be a number.'],
  ['isAccepted', [], [true], [false, 'true', 1], 'must be accepted.'],
]

describe.each(CASES)('%s, case %#', (code, parameters, passing, failing, message) => {
  const check = { ...vet }[code](...parameters)

  test('passes and fails what it should, under its own code', () => {
    for (const value of passing) expect(issuesOf(check, value)).toEqual([])
    for (const value of failing)
      expect(issuesOf(check, value)).toMatchObject([{ code, message: `It ${message}` }])
  })

  test('never throws, whatever it is given', () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withBoxedValues: true,
    })
    fc.assert(
      fc.property(anything, (value) => {
        expect(issuesOf(check, value).map((issue) => issue.code)).not.toContain('unchecked')
      }),
      { seed: 1, numRuns: 60 },
    )
  })

  // A pattern that backtracked would take hours over one of these.
  test('judges a pasted megabyte', () => {
    for (const piece of ['1', 'a', '@', 'a.', ' ', 'a-', '@.']) {
      expect(issuesOf(check, `${piece.repeat(1e6 / piece.length)} !`).length).toBeLessThan(2)
    }
  })
})

test('a custom test can call a built-in one', () => {
  expect(issuesOf((value, context) => vet.isInRange(0, 9)(value, context), 10)).toMatchObject([
    { message: 'It must be between 0 and 9.' },
  ])
})

test('optional skips its tests for an empty value only', () => {
  const check = vet.optional(vet.isEmailAddress(), vet.hasLengthInRange(6, 9))
  expect([null, ' ', 'a@b.co', 'a'].map((value) => issuesOf(check, value).length)).toEqual([
    0, 0, 0, 2,
  ])
})

describe('includeTests', () => {
  const stay = {
    tests: {
      city: [vet.isNotEmpty()],
      to: [vet.linkedTo('from', (to, from) => to > from || 'is early.')],
    },
    names: { city: 'Town' },
    formats: { to: vet.asNumber({ optional: true }) },
  }

  test("puts a child's tests, links, names and formats under each attribute", () => {
    const store = vet.createVet(
      { stays: [{ city: 'Oslo', from: 1, to: 2 }] },
      { tests: { 'stays.*': [vet.includeTests(stay)] } },
    )
    store.vet('stays.0.city', '')
    store.vetText('stays.0.to', '')
    expect(store.getState().vetErrors).toEqual({
      'stays.0.city': ['Town must not be empty.'],
      'stays.0.to': ['To is early.'],
    })
  })

  test('can depend on another attribute', () => {
    const store = vet.createVet(
      { stays: false, stay: { city: '', from: 1, to: 2 } },
      { tests: { stay: [vet.when('stays', Boolean, vet.includeTests(stay))] } },
    )
    expect(store.vet('stays', true)).toBe(false)
    store.vet('stay.city', 'Oslo')
    expect(store.getState().model).toMatchObject({ stays: true, stay: { city: 'Oslo' } })
  })
})
