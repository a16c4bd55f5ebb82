/** How much input the server looks at. The check itself stops at the first entry too many. */
import { isPlain } from '../data/equality.js'
import { MAX_DEPTH } from '../data/path.js'
import type { ParseError } from '../formats/format.js'

const MAX_ENTRIES = 100_000

/** In characters. */
export const LONG_PATH = 200

const TOO_MANY: ParseError = {
  error: 'has more than {limit} entries.',
  code: 'tooManyEntries',
  params: { limit: MAX_ENTRIES },
}

const TOO_DEEP: ParseError = {
  error: 'is more than {limit} levels deep.',
  code: 'tooDeep',
  params: { limit: MAX_DEPTH },
}

/** Counts one request's input. Each method returns the limit that has been passed, if any. */
export class Limits {
  passed: ParseError | undefined
  private entries = 0

  count(entries: number, depth: number): ParseError | undefined {
    this.entries += entries
    if (this.entries > MAX_ENTRIES) this.passed ??= TOO_MANY
    if (entries && depth > MAX_DEPTH) this.passed ??= TOO_DEEP
    return this.passed
  }

  /** An operation counts as the one entry that it changes, and as those of its values. */
  measurePatch(operations: readonly unknown[]): ParseError | undefined {
    this.count(operations.length, 1)
    for (let index = 0; index < operations.length && !this.passed; index++) {
      const { path, value, from } = Object(operations[index]) as Record<string, unknown>
      const steps = Array.isArray(path) ? path.slice(0, MAX_DEPTH + 1) : []
      const length = steps.reduce(
        (sum, step) => sum + (typeof step === 'string' ? step.length : 0),
        0,
      )
      const olds = Array.isArray(from) ? from : []
      this.count(Math.max(olds.length - 1, 0), 1)
      for (const one of this.passed ? [] : [value].concat(olds))
        this.measure(one, steps.length, length)
    }
    return this.passed
  }

  /**
   * Counts every key and row in a value. One that holds itself ends at the limit of depth. `length` is
   * that of the keys above it: each error repeats those, so under long ones an entry counts for more.
   */
  measure(value: unknown, depth = 0, length = 0): ParseError | undefined {
    const keys = isPlain(value) ? Object.keys(value) : undefined
    const count = keys?.length ?? (Array.isArray(value) ? value.length : 0)
    this.count(count * (1 + Math.floor(length / LONG_PATH)), depth + 1)
    for (let index = 0; index < count && !this.passed; index++) {
      const child = (value as Record<string, unknown>)[keys?.[index] ?? index]
      if (typeof child === 'object')
        this.measure(child, depth + 1, length + (keys?.[index]!.length ?? 0))
    }
    return this.passed
  }
}
