/** How much input the server looks at. The check itself stops at the first entry too many. */
import { isPlain } from '../data/equality.js'
import { MAX_DEPTH } from '../data/path.js'
import type { ParseError } from '../formats/format.js'

const MAX_ENTRIES = 100_000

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

  /** An operation counts as the one entry that it changes, and its value's. */
  measurePatch(operations: readonly unknown[]): ParseError | undefined {
    this.count(operations.length, 1)
    for (let index = 0; index < operations.length && !this.passed; index++) {
      const { path, value } = Object(operations[index]) as { path?: unknown; value?: unknown }
      this.measure(value, Array.isArray(path) ? path.length : 0)
    }
    return this.passed
  }

  /** Counts every key and row in a value. One that holds itself ends at the limit of depth. */
  measure(value: unknown, depth = 0): ParseError | undefined {
    const children = Array.isArray(value) ? value : isPlain(value) ? Object.values(value) : []
    this.count(children.length, depth + 1)
    for (let index = 0; index < children.length && !this.passed; index++) {
      this.measure(children[index], depth + 1)
    }
    return this.passed
  }
}
