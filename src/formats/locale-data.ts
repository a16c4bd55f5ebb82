/** Chromium lacks the data of many languages, and its `Intl` then answers for another in silence. */
import { remembered } from '../data/collections.js'

const known = /* @__PURE__ */ new Map<string, boolean>()

export const hasData = (locale: string): boolean =>
  remembered(known, locale, () => {
    // Some languages count as supported although they have only the root's data, with `M01`.
    const isSupported = Intl.NumberFormat.supportedLocalesOf(locale).length > 0
    return isSupported && new Date(2000, 0).toLocaleString(locale, MONTH) !== 'M01'
  })

const MONTH = { month: 'long' } as const

/** By the locale that marks numbers as they do, the languages that an engine may lack. */
const NUMBERS_LIKE = {
  de: /^(az|bs|eu|fo|fy|gl|is|jv|kl|ku|lb|lo|mk|rw)\b/i,
  fr: /^(be|br|eo|hy|ka|kk|ky|nn|se|sq|tg|tk|tt|uz)\b/i,
  en: /^(cy|ga|gd|ha|ig|km|mi|mn|mt|my|ne|or|pa|si|so|yo|zu)\b/i,
}

/** The locale to ask `Intl` about numbers. Nothing, if this one's marks are unknown. */
export const numberLocale = (locale: string): string | undefined => {
  if (hasData(locale)) return locale
  return Object.entries(NUMBERS_LIKE).find(([, languages]) => languages.test(locale))?.[0]
}

interface Reporter {
  readonly locale: string
  report(error: unknown): void
}

const reported = /* @__PURE__ */ new WeakMap<Reporter, string>()

/** Tells a form's `onError`, once, that its locale has no data here. */
export const reportMissingData = (form: Reporter): void => {
  const { locale } = form
  if (hasData(locale) || reported.get(form) === locale) return
  reported.set(form, locale)
  form.report(new Error(`use-vet: Intl has no data for the locale "${locale}" here.`))
}
