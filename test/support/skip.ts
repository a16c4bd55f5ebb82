import { describe } from 'vitest'

/** `describe`, unless there is a reason to skip. It says so, and with CI set that is a failure. */
export function describeUnless(reason, what) {
  if (!reason) return describe
  if (process.env.CI) throw new Error(`Cannot run ${what}: ${reason}.`)
  process.stderr.write(`Skipped ${what}: ${reason}.\n`)
  return describe.skip
}
