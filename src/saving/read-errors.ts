import { messagesIn, summaryOf, type ServerMessage } from './error-formats.js'
import { findAttribute, fold } from './find-attribute.js'

/**
 * Reads the parsed body of a server's validation error, and gives its messages by attribute, for
 * `reject` or `setErrors`. Those that belong to no attribute of `model` are the form's, at `''`.
 *
 * @example readErrors({ first_name: ['is taken'] }, { firstName: 'Mario' }) // { firstName: ['is taken'] }
 */
export function readErrors(body: unknown, model: unknown): Record<string, string[]> {
  const errors = new Map<string, Set<string>>()
  for (const message of messagesIn(body)) {
    const attribute = findAttribute(model, message.names)
    const texts = errors.get(attribute ?? '') ?? new Set()
    errors.set(attribute ?? '', texts.add(attribute === undefined ? named(message) : message.text))
  }
  const summary = summaryOf(body)
  if (!errors.size && summary) return { '': [summary] }
  return Object.fromEntries([...errors].map(([attribute, texts]) => [attribute, [...texts]]))
}

/** Away from its field, "can't be blank" needs the name. "The team name is required." has it. */
function named({ names, text }: ServerMessage): string {
  const name = names.join('.')
  return fold(text).includes(fold(name)) ? text : `${name}: ${text}`
}
