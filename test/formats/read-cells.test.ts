import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readCells } from 'use-vet/core'

test.each([
  ['one cell', 'a', [['a']]],
  ['one empty cell', '\r\n', [['']]],
  ['empty cells at both ends', '\ta\t', [['', 'a', '']]],
  ['line ends of every kind', 'a\nb\r\nc\rd', [['a'], ['b'], ['c'], ['d']]],
  ['an empty last line', 'a\tb\r\n', [['a', 'b']]],
  ['an empty cell above that line', 'a\n\n', [['a'], ['']]],
  ['quoted cells', '"a\tb"\t"c\r\nd"\t"say ""e"""\t""', [['a\tb', 'c\r\nd', 'say "e"', '']]],
  ['quotes that are part of a cell', '5" nail\t"Big" Boo', [['5" nail', '"Big" Boo']]],
  ['a quote that is never closed', '"a\nb', [['"a'], ['b']]],
])('a pasted block may hold %s', (_, text, rows) => {
  expect(readCells(text)).toEqual(rows)
})

test('any block that a spreadsheet writes is read back', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', ' ', '"', '\t', '\r', '\n') })
  const block = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 })
  const quote = (text) => (/["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
  const property = fc.property(block, fc.constantFrom('\n', '\r', '\r\n'), (rows, end) => {
    expect(readCells(rows.map((row) => row.map(quote).join('\t') + end).join(''))).toEqual(rows)
  })
  fc.assert(property, { seed: 1 })
})
