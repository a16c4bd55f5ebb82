import { remembered } from '../data/collections.js'
import { hasData } from './locale-data.js'

/** Which of day and month comes first in a date of numbers that ends in its year. */
export type FieldOrder = 'day' | 'month'

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'

const ordersByLocale = /* @__PURE__ */ new Map<string, FieldOrder | undefined>()

/** The languages that an engine may lack, and that put the day first wherever they are spoken. */
const DAY_FIRST = /^(az|be|br|bs|cy|fo|fy|ga|gd|gl|hy|is|ka|kk|km|lb|lo|mk|nn|sq|tg|tk|tt|uz)\b/i

function fieldsOf(locale: string, dateStyle?: 'long'): string[] {
  if (!hasData(locale)) {
    if (/^(ky|ug)\b/i.test(locale)) return ['year', 'day', 'month']
    return DAY_FIRST.test(locale) ? ['day', 'month', 'year'] : []
  }
  return new Intl.DateTimeFormat(locale, { calendar: 'gregory', dateStyle })
    .formatToParts(0)
    .map(({ type }) => type)
    .filter((type) => type === 'year' || type === 'month' || type === 'day')
}

/** Kyrgyz and Uyghur do, so there `2024-10-03` may be ISO's 3 October or their own 10 March. */
export const writesYearDayMonth = (locale: string): boolean =>
  fieldsOf(locale).join() === 'year,day,month'

/** Whether a locale puts the year first where it names the month, as Hungarian and Latvian do. */
export const namesYearFirst = (locale: string): boolean => fieldsOf(locale, 'long')[0] === 'year'

/** Where the year is among numbers. Nothing for Canada or Sweden, which have it at either end. */
export function yearPlace(locale: string): 'first' | 'last' | undefined {
  const [first] = fieldsOf(locale)
  if (first !== 'year') return first ? 'last' : undefined
  return namesYearFirst(locale) ? 'first' : undefined
}

/** A locale that puts the year first says nothing about dates that put it last. */
function ownOrder(locale: string): FieldOrder | undefined {
  const [first] = fieldsOf(locale)
  return first === 'day' || first === 'month' ? first : undefined
}

/** Intl has no list of a language's regions, but it does say whether it has data for one. */
function hasRegionWith(language: string, order: FieldOrder): boolean {
  for (const first of LETTERS) {
    for (const second of LETTERS) {
      const tag = `${language}-${first}${second}`
      const isKnown = new Intl.NumberFormat(tag).resolvedOptions().locale === tag
      if (isKnown && ownOrder(tag) === order) return true
    }
  }
  return false
}

function findOrder(locale: string): FieldOrder | undefined {
  const order = ownOrder(locale)
  const [, language = locale, region] =
    /^([a-z]+(?:-[a-z]{4}\b)?)(-(?:[a-z]{2}|\d{3})\b)?/i.exec(locale) ?? []
  if (!order || region) return order
  return hasRegionWith(language, order === 'day' ? 'month' : 'day') ? undefined : order
}

/** How to read `3/10/2024`. Nothing, if the locale names no region and its regions disagree. */
export function fieldOrder(locale: string): FieldOrder | undefined {
  return remembered(ordersByLocale, locale, () => findOrder(locale))
}
