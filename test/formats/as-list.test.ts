import { expect, test } from 'vitest'
import { asList } from '../../src/formats/as-list.js'
import { read } from './support.js'

test.each([
  [',', ' red,green , light blue ', ['red', 'green', 'light blue']],
  [',', ' ', []],
  [',', ',a,, b,', ['a', 'b']],
  [',', 'a\r\nb\nc', ['a', 'b', 'c']],
  [',', 'fire\tfrog', ['fire', 'frog']],
  [',', 'a\t\tb c\r\nd\te\t\r\n', ['a', 'b c', 'd', 'e']],
  [',', 'a\vb\fc\u0085d\u2028e\u2029f\u0085', ['a', 'b', 'c', 'd', 'e', 'f']],
  [',', '"a\tb"\t"c\nd"\te', ['a\tb', 'c\nd', 'e']],
  [';', '1,5\t2,5', ['1,5', '2,5']],
  [' and ', 'a and b\tc', ['a', 'b', 'c']],
  [',', '赤、緑，青', ['赤', '緑', '青']],
  [',', '"a, b" , c', ['a, b', 'c']],
  [',', '“a, b”, c', ['a, b', 'c']],
  [',', '"say ""hi"""', ['say "hi"']],
  [',', '5" nail, 6" nail', ['5" nail', '6" nail']],
  [',', '"Doe, Jane" <j@example.com>, b', ['"Doe, Jane" <j@example.com>', 'b']],
  [',', '"a, b', 'unclosedQuote'],
  [';', '1,5; 2,5；3', ['1,5', '2,5', '3']],
  [' ', 'a  b\u3000c', ['a', 'b', 'c']],
  [' | ', 'a|b', ['a', 'b']],
  [' and ', 'sandy and wet', ['sandy', 'wet']],
  ['\n', 'a, b\nc', ['a, b', 'c']],
])('with %j, %j gives %j', (separator, text, result) => {
  expect(read(asList({ separator }), text)).toEqual(result)
})

test('quotes only the items that need it', () => {
  expect(asList().format(['a', 'b, c', '', '5"'], { locale: 'en' })).toBe('a, "b, c", "", 5"')
})

test('reads a megabyte', () => {
  expect(read(asList(), '"a", b, '.repeat(125_000))).toHaveLength(250_000)
})
