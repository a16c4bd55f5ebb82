import { afterEach, beforeEach, vi } from 'vitest'
import type { Format } from '../../src/formats/format.js'

export const LOCALES =
  `en en-US en-GB en-CA en-IN en-ZA de de-AT de-CH fr fr-CA es es-MX pt pt-PT it
  nl sv da nb fi pl cs sk hu hr lt lv ru uk bg el tr kk ky eu ca he ar ar-EG ar-MA fa ps ur hi bn mr
  ne my th vi id ja ko zh zh-TW zh-HK am sw th-u-nu-thai ja-u-ca-japanese zh-u-nu-hanidec
  ar-SA-u-ca-islamic-umalqura he-u-ca-hebrew`.split(/\s+/)

/** A language kept for private use, for which no engine has data. */
export const NO_DATA = 'qaa'

export const ZONES = [
  'UTC',
  'America/Los_Angeles',
  'America/Sao_Paulo',
  'America/St_Johns',
  'Europe/Berlin',
  'Asia/Kathmandu',
  'Australia/Lord_Howe',
  'Pacific/Kiritimati',
]

/** What spreadsheets, word processors and operating systems put between cells and lines. */
export const CELL_BREAKS = ['\t', '\n', '\r', '\r\n', '\v', '\f', '\u0085', '\u2028', '\u2029']

export const SEEDED = { seed: 20_240_310, numRuns: 300 }

/** Runs the enclosing suite in a time zone. */
export function inZone(zone: string): void {
  beforeEach(() => void vi.stubEnv('TZ', zone))
  afterEach(() => void vi.unstubAllEnvs())
}

/** What a text gives: its value, with a Date as ISO text, or its error's code. */
export function read<Value>(
  format: Format<Value>,
  text: string,
  locale = 'en',
  inputType?: string,
) {
  const parsed = format.parse(text, { locale, inputType })
  if ('error' in parsed) return parsed.code
  return parsed.value instanceof Date
    ? parsed.value.toISOString().replace(/T00:00:00.000Z|(:00)?\.000Z/, '')
    : parsed.value
}
