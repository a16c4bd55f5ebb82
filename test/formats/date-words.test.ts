import { asDate } from 'use-vet/core'
import { expect, test } from 'vitest'
import { read } from './support.js'

const format = asDate({ time: true, utc: true })

test.each([
  ['en-US', 'Tues, March 12, 2024', '2024-03-12'],
  ['en-US', 'Weds 3/13/2024', '2024-03-13'],
  ['en-GB', 'Thur 14 Mar 2024', '2024-03-14'],
  ['en', 'THURS. SEPT. 12TH, 2024', '2024-09-12'],
  ['en', 'Tu 12 Mar 2024', '2024-03-12'],
  ['de', 'Tues 12 March 2024', '2024-03-12'],
  ['de', '10. Mrz 2024', '2024-03-10'],
  ['de-CH', 'Son, 10. Mrz. 2024', '2024-03-10'],
  ['de', '10-Mär-2024', '2024-03-10'],
  ['de', '10. Maerz 2024', '2024-03-10'],
  ['de', 'Mittw., 10. Jän. 2024', '2024-01-10'],
  ['de', 'Sonnabend, 10. Feber 2024', '2024-02-10'],
  ['de-DE', '2. Jänner 2024', '2024-01-02'],
  ['fr', '10 mar 2024', '2024-03-10'],
  ['fr', 'mar. 12 mar. 2024', '2024-03-12'],
  ['fr', 'mar 9 avr 2024', '2024-04-09'],
  ['fr', 'merc. 10 juill. 2024', '2024-07-10'],
  ['es', 'miérc. 13 mzo. 2024', '2024-03-13'],
  ['es', '10 set 2024', '2024-09-10'],
  ['pt', 'terça, 12 de março de 2024', '2024-03-12'],
  ['it', 'giov 12 sett 2024', '2024-09-12'],
  ['nl', 'woe 13 mrt 2024', '2024-03-13'],
  ['sv', 'tor 14 mar 2024', '2024-03-14'],
  ['pl', 'pn, 11 mar 2024', '2024-03-11'],
  ['ru', 'чтв, 14 мар 2024', '2024-03-14'],
  ['ja', '2024年3月11日 月曜', '2024-03-11'],
  ['zh', '2024年3月10日 星期天', '2024-03-10'],
])('in %s, the short names of %s give %s', (locale, text, day) => {
  expect(read(format, text, locale)).toBe(day)
})

test.each([
  ['en-US', '3/10/2024 3:30p', '15:30'],
  ['en-US', '3/10/2024 3:30 a', '03:30'],
  ['en-US', '3/10/2024 3p', '15:00'],
  ['en-US', '3/10/2024 3A', '03:00'],
  ['en-US', '3/10/2024 12:30a', '00:30'],
  ['en-US', '3/10/2024 12p', '12:00'],
  ['en-GB', '10/3/2024 3.30p', '15:30'],
  ['en', 'March 10, 2024 at 3a', '03:00'],
  ['en', '3p March 10, 2024', '15:00'],
  ['en', '3:30p March 10, 2024', '15:30'],
  ['en', '2024-03-10 3:30p -0500', '20:30'],
  ['es-MX', '10/3/2024 12:30a', '00:30'],
  ['es-MX', '10/3/2024 3:30 p. m.', '15:30'],
  ['sq', '10 mars 2024, 3:30 p.d.', '03:30'],
  ['en-US', '3/10/2024 noon', '12:00'],
  ['en-US', '3/10/2024 12 noon', '12:00'],
  ['en-US', '3/10/2024 12:00 Noon', '12:00'],
  ['en', 'noon on March 10, 2024', '12:00'],
  ['en', '2024 March 10 noon', '12:00'],
  ['en', '10 March 2024 at midday UTC+1', '11:00'],
  ['de', '10.3.2024 Mittag', '12:00'],
  ['fr', '10 mars 2024 à midi', '12:00'],
  ['es', '10 de marzo de 2024 al mediodía', '12:00'],
  ['pt', '10/03/2024 ao meio-dia', '12:00'],
  ['it', '10/03/2024 a mezzogiorno', '12:00'],
  ['pl', '10.03.2024 w południe', '12:00'],
  ['ru', '10 марта 2024 в полдень', '12:00'],
  ['ja', '2024年3月10日 正午', '12:00'],
  ['ko', '2024년 3월 10일 정오', '12:00'],
])('in %s, %s is at %s', (locale, text, time) => {
  expect(read(format, text, locale)).toBe(`2024-03-10T${time}`)
})

test.each([
  ['en-US', '3/10/2024 midnight'],
  ['en-US', '3/10/2024 12 midnight'],
  ['en-US', '3/10/2024 12a'],
  ['de', '10.3.2024 um Mitternacht'],
  ['fr', '10/03/2024 à minuit'],
  ['es', '10 mar 2024 a medianoche'],
  ['pt', '10/03/2024 à meia-noite'],
  ['nl', '10 maart 2024 om middernacht'],
  ['zh', '2024年3月10日 午夜'],
])('in %s, %s is the start of that day', (locale, text) => {
  expect(read(format, text, locale)).toBe('2024-03-10')
  expect(read(asDate(), text, locale)).toBe('2024-03-10')
})

test.each([
  ['sv', '2a mars 2024', '2024-03-02'],
  ['sv', '2a mars 2024 15:00', '2024-03-02T15:00'],
  ['fr', '2024-03-10 à 15h', '2024-03-10T15:00'],
])('in %s, the `a` of %s is not the morning', (locale, text, result) => {
  expect(read(format, text, locale)).toBe(result)
})

test.each([
  ['en', 'Thurs, March 12, 2024', 'wrongWeekday'],
  ['en', 'T, March 12, 2024', 'notADate'],
  ['en', '10 Ju 2024', 'notADate'],
  ['en', 'Tues 3/12/2024 noon', 'ambiguousDate'],
  ['en', '2024-03-10 15a', 'noSuchTime'],
  ['en', '2024-03-10 3 noon', 'noSuchTime'],
  ['en', '2024-03-10 12 am noon', 'noSuchTime'],
  ['en', '2024-03-10 noon midnight', 'noSuchTime'],
  ['en', '2024-03-10 before noon', 'notADate'],
  ['en', '2024-03-10 afternoon', 'notADate'],
  ['en', '2024-03-10 p', 'notADate'],
  ['en', '2024-03-10 9a-5p', 'notADate'],
  ['en', 'noon', 'notADate'],
  ['en', 'March 2024 12 noon', 'missingDay'],
  ['en', 'March 2024 3a', 'missingDay'],
  ['en', 'March 2024 3 pm', 'missingDay'],
  ['es', '10 a 12 de marzo de 2024', 'notADate'],
  ['fr', '10/03/2024 après-midi', 'notADate'],
  ['nl', '10-03-2024 middag', 'notADate'],
  ['zh', '2024年3月10日 中午', 'notADate'],
])('in %s, %s is refused with %s', (locale, text, code) => {
  expect(read(format, text, locale)).toBe(code)
})

test('noon is a time, which a day cannot have', () => {
  expect(read(asDate(), '2024-03-10 noon')).toBe('unexpectedTime')
})
