/** Reads what a test or a schema has returned. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { escapeKey, misuse } from '../../data/path.js'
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
  const reasons = [...result.issues].flatMap((issue) => reasonsOf(issue))
  return {
    reasons: reasons.length ? reasons : [INVALID],
    output: 'value' in result ? result : undefined,
  }
}

interface Issue extends StandardSchemaV1.Issue {
  abortEarly?: boolean
  /** For a union that has failed: the issues of each member, in Zod 4 and in Zod 3. */
  errors?: Issue[][]
  unionErrors?: { issues: Issue[] }[]
  code?: string
  values?: unknown[]
}

const reasonsOf = (issue: Issue, above?: readonly string[]): Reason[] | Reason => {
  const { code, errors, unionErrors, path = [] } = issue
  const own = [...path].map((step) => escapeKey(String(typeof step === 'object' ? step.key : step)))
  const below = above?.concat(own) ?? own
  if (code === 'invalid_union') {
    // A value is of a member unless its type or its tag is wrong. If one is left, its issues say more.
    const isOfOther = (inner: Issue) =>
      inner.path?.length === (errors ? 0 : own.length) ||
      inner.code === 'invalid_literal' ||
      inner.values?.length === 1
    const members = errors ?? unionErrors!.map((one) => one.issues)
    const [member, another] = members.filter((issues) => !issues.some(isOfOther))
    if (member && !another) return member.flatMap((inner) => reasonsOf(inner, errors && below))
  }
  return { code: 'schema', text: verbatim(issue.message), below, stopsSchema: issue.abortEarly }
}
