/** Makes one schema of the parts' schemas. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isPlain, type Plain } from '../data/equality.js'
import { escapeKey, unescapeKey } from '../data/path.js'
import { pick, type Part } from './parts.js'

/** Each schema sees its own model. The verdict is a promise only if one of theirs is. */
export function flatSchema(all: Part[]): StandardSchemaV1 {
  type Result = StandardSchemaV1.Result<unknown>
  const parts = all.filter((part) => part.config.schema)
  const merge = (value: unknown, results: Result[]): Result => {
    const issues = results.flatMap((result, index) =>
      Array.from(result.issues ?? [], (issue) => flatIssue(parts[index]!, issue)),
    )
    if (issues.length) return { issues }
    // Each part's output takes the place of its attributes, under their flat names.
    const output = { ...(value as Plain) }
    for (const [index, { flatKeys }] of parts.entries()) {
      const made = (results[index] as { value: unknown }).value
      if (!isPlain(made)) continue
      for (const flat of flatKeys.values()) delete output[unescapeKey(flat)]
      for (const [own, one] of Object.entries(made))
        output[unescapeKey(flatKeys.get(escapeKey(own)) ?? escapeKey(own))] = one
    }
    return { value: output }
  }
  const validate = (value: unknown) => {
    const results = parts.map((part) =>
      part.config.schema!['~standard'].validate(pick(value, part.ownKeys)),
    )
    return results.some((result) => 'then' in result)
      ? Promise.all(results).then((settled) => merge(value, settled))
      : merge(value, results as Result[])
  }
  return { '~standard': { version: 1, vendor: 'use-vet', validate } }
}

function flatIssue(part: Part, issue: StandardSchemaV1.Issue): StandardSchemaV1.Issue {
  const [first, ...rest] = issue.path ?? []
  const own = first === undefined ? '' : String(typeof first === 'object' ? first.key : first)
  const flat = part.flatKeys.get(escapeKey(own))
  // An attribute that the part lacks could be another part's, so its issue goes to the form.
  return { ...issue, message: issue.message, path: flat ? [unescapeKey(flat), ...rest] : [] }
}
