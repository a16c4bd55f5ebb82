/** Calls each part's messages and callbacks for its own attributes, under its own names. */
import type { Config, Message, Messages } from '../core/index.js'
import { split } from '../data/path.js'
import { pick, rekey, type OwnerOf, type Part } from './parts.js'

/** A part's messages word its own errors only. An empty text leaves the default in place. */
export function flatMessages(parts: Part[], ownerOf: OwnerOf): Messages {
  const messageFor =
    (code: string): Message =>
    (issue) => {
      const part = ownerOf(issue.attribute) ?? parts.find((one) => one.config.messages?.[code])!
      const message = part.config.messages?.[code] ?? ''
      if (typeof message !== 'function') return message
      return message({ ...issue, attribute: rekey(issue.attribute, part.ownKeys) })
    }
  const codes = parts.flatMap((part) => Object.keys(part.config.messages ?? {}))
  return Object.fromEntries(codes.map((code) => [code, messageFor(code)]))
}

/** Each part hears of its own commits, even if another part's callback throws. */
export function flatOnCommit(parts: Part[], config: Config): NonNullable<Config['onCommit']> {
  return ({ model, previous, attributes }) => {
    for (const { config: own, ownKeys } of parts) {
      const changed = attributes.filter((attribute) => ownKeys.has(split(attribute)[0]!))
      if (!own.onCommit || !changed.length) continue
      try {
        own.onCommit({
          model: pick(model, ownKeys),
          previous: pick(previous, ownKeys),
          attributes: changed.map((attribute) => rekey(attribute, ownKeys)),
        })
      } catch (error) {
        if (config.onError) config.onError(error, changed[0]!)
        else console.error(error)
      }
    }
  }
}

/** An error of the form itself goes to the first part that listens. */
export function flatOnError(parts: Part[], ownerOf: OwnerOf): NonNullable<Config['onError']> {
  return (error, attribute) => {
    const part = ownerOf(attribute) ?? parts.find((one) => one.config.onError)!
    if (part.config.onError) part.config.onError(error, rekey(attribute, part.ownKeys))
    else console.error(error)
  }
}
