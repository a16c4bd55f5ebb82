/** Reads what a test or a schema has returned. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { misuse, path } from '../../data/path.js'
import { INVALID, UNCHECKED, type Reason } from './failure.js'
import { verbatim } from './messages.js'
import type { Objection, Rule } from './rule.js'
import type { Verbatim } from './test-types.js'

export interface Outcome {
  reasons: readonly Reason[]
  /** What a schema made of the value. Valibot tells that even where a part of it fails. */
  output?: { value: unknown } | undefined
  isAsync?: boolean
}

export const PASSED: Outcome = { reasons: [] }
export const THREW: Outcome = { reasons: [UNCHECKED] }

export const readOutcome = (result: unknown, rule: Rule, attribute = ''): Outcome => {
  if (rule.schema) return readSchemaResult(result as StandardSchemaV1.Result<unknown>)
  if (result === true || result == null) return PASSED
  if (typeof result === 'function') {
    throw misuse(attribute, 'has a test that returned a function. Call it to make the test.')
  }
  const said = result as Partial<Objection & Verbatim>
  const given = typeof result === 'string' ? result : said.verbatim ? (said as Verbatim) : said.text
  const code = rule.code ?? (given ? 'custom' : INVALID.code)
  const params = { ...rule.params, ...said.params }
  return { reasons: [{ code, params, text: given || INVALID.text }] }
}

const readSchemaResult = (result: StandardSchemaV1.Result<unknown>): Outcome => {
  if (!result.issues) return { reasons: [], output: result }
  const reasons = Array.from(result.issues, (issue) => ({
    code: 'schema',
    text: verbatim(issue.message),
    below: path(
      ...Array.from(issue.path ?? [], (step) => String(typeof step === 'object' ? step.key : step)),
    ),
    isLast: !!(issue as { abortEarly?: boolean }).abortEarly,
  }))
  return {
    reasons: reasons.length ? reasons : [INVALID],
    output: 'value' in result ? result : undefined,
  }
}
