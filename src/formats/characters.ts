/** Unicode keeps each script's digits together and in order, so a digit's place is its value. */
const digitValue = (digit: string): number => {
  const code = digit.codePointAt(0) ?? 0
  let place = 0
  while (/\p{Nd}/u.test(String.fromCodePoint(code - place - 1))) place++
  return place % 10
}

/**
 * Turns every script's digits, full-width forms, spaces and dashes into their ASCII counterparts.
 * Normalising the whole text would not do: NFKC reads `2²` as 22.
 */
export const toAscii = (text: string): string =>
  text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?!\d)\p{Nd}/gu, (digit) => String(digitValue(digit)))
    .replace(/\s+/g, ' ')
    .replace(/[‐-–−ー]/g, '-')
    .replace(/[،、]/g, ',')
    .replace(/。/g, '.')
