/** Keeps secrets out of what goes back to the browser, and within the server's reach. */
import { isContainer, isPlain } from '../data/equality.js'
import { misuse, split, unescapeKey } from '../data/path.js'
import { childKeys, childOf } from '../data/tree.js'
import type { VetResult } from '../core/index.js'
import type { Patterns } from './patterns.js'

interface Accepted<M, Output = M> extends Pick<VetResult<M>, 'model' | 'changes'> {
  /** What `config.schema` makes of the model, or else the model. Read it only if the result is `ok`. */
  output: Output
}

/** A result that knows the type of its schema's output. The key is never set. */
export type ResultWith<M, Output> = unknown extends Output
  ? VetResult<M>
  : VetResult<M> & { readonly '~output'?: [Output] }

/** Beside the result and not in it: React refuses to send an object with hidden properties. */
export const accepted = /* @__PURE__ */ new WeakMap<object, Accepted<unknown>>()

/**
 * The `model`, `changes` and `output` of a `vetInput` result with the secrets in them: what to store.
 * The result itself has none, so it is safe to send back.
 *
 * @example if (result.ok) await users.update(id, withSecrets(result).changes)
 */
export function withSecrets<M, Output = M>(
  result: VetResult<M> & { readonly '~output'?: [Output] },
): Accepted<M, Output> {
  if (accepted.has(result)) return accepted.get(result) as Accepted<M, Output>
  throw misuse('result', 'holds no secrets. Pass the very object that vetInput returned.')
}

/** A value without its secrets. Rows can move, so a secret of one row is a secret of them all. */
export function withoutSecrets(value: unknown, secret: Patterns): unknown {
  if (secret.covers) return undefined
  if (!secret.next.length || typeof value !== 'object' || !value) return value
  if (Array.isArray(value)) {
    const row = secret.at('0', true)
    return row.covers ? [] : value.map((one) => withoutSecrets(one, row))
  }
  // An instance of a class cannot be copied in part, so one that holds a secret stays behind.
  if (!isPlain(value)) return secret.next.some((key) => key in value) ? undefined : value
  return Object.fromEntries(
    childKeys(value)
      .filter((key) => !secret.at(key).covers)
      .map((key) => [unescapeKey(key), withoutSecrets(childOf(value, key), secret.at(key))]),
  )
}

/** The secrets' patterns as they stand at an attribute. */
export const secretAt = (secret: Patterns, attribute: string): Patterns =>
  (secret.next.length ? split(attribute) : []).reduce(
    (above, key) => above.at(key, /^\d+$/.test(key)),
    secret,
  )

function secretsIn(value: unknown, secret: Patterns): string[] {
  if (!secret.covers && !secret.next.length) return []
  if (!isContainer(value)) return secret.covers && value != null ? [String(value)] : []
  return childKeys(value).flatMap((key) =>
    secretsIn(childOf(value, key), secret.at(key, Array.isArray(value))),
  )
}

/** A shorter secret is found in ordinary words and numbers, so it counts only between quotes. */
const MIN_BARE_LENGTH = 4

/** Past this many characters times secrets, a message is dropped instead of searched. */
const MAX_SEARCH = 10_000_000

/** Some schemas quote the value that they turn down, or the whole object around it. */
export function maskFor(values: readonly unknown[], secret: Patterns) {
  const secrets = [...new Set(values.flatMap((value) => secretsIn(value, secret)))]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
  return (message: string): string | undefined => {
    if (secrets.length > 1 && message.length * secrets.length > MAX_SEARCH) return undefined
    return secrets.reduce((text, one) => {
      const unquoted = text.replaceAll(JSON.stringify(one), '"…"').replaceAll(`"${one}"`, '"…"')
      return one.length < MIN_BARE_LENGTH ? unquoted : unquoted.replaceAll(one, '…')
    }, message)
  }
}
