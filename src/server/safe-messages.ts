/**
 * Keeps secrets out of error messages. A schema may quote a value after trimming or escaping it, so a
 * search for its text would miss it. A message goes out only if it is shown not to depend on a secret:
 * it stands in the test's own definition, or the test says the same of a stand-in for the secret.
 */
import {
  INVALID,
  isBuiltIn,
  nameOf,
  readOutcome,
  toIssue,
  viewOf,
  type Cell,
  type Failure,
  type PlacedRule,
  type Store,
  type View,
} from '../core/index.js'
import { isContainer } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { remembered, addTo } from '../data/collections.js'
import { join } from '../data/path.js'
import { mapChildren } from '../data/tree.js'
import { isFixedIn } from './fixed-texts.js'
import type { Patterns } from './patterns.js'
import { maskFor, secretAt } from './secrets.js'

/** What one test has said of the stand-ins. */
interface Said {
  all: Set<string>
  byAttribute: Map<string, string[]>
}

const MAX_COMPARED = 10

/** Makes a function that words a failure, or says "is invalid." where its words might hold a secret. */
export function safeWording(store: Store, secret: Patterns) {
  const { root, rules, screen, modelView, saved } = store
  if (!secret.next.length)
    return (cell: Cell, failure: Failure) => toIssue(store, cell, failure).message

  const reals = [screen, modelView]
  const [previous, ...standIns] = [saved.tree, ...reals].map((real) =>
    viewOf(root, scrambled(real.read(), secret)),
  ) as [View, ...View[]]
  const said = new Map<string, Promise<Said>>()
  /** Writes `…` for the secrets that some views hold at or below a cell. */
  const maskAt = (cell: Cell, views: View[]) =>
    maskFor(
      views.map((view) => view.read(cell)),
      secretAt(secret, screen.attributeOf(cell)),
    )

  function seesSecret(tested: Cell, rule: PlacedRule): boolean {
    const read = [tested, ...(rule.linking?.cellsRead(screen, tested, rule) ?? [])]
    return read.some((cell) => {
      const { covers, next } = cell ? secretAt(secret, screen.attributeOf(cell)) : secret
      return covers || next.length > 0
    })
  }

  /** The default texts that a test has for the stand-ins. */
  async function textsFor(tested: Cell, rule: PlacedRule) {
    const said: Said = { all: new Set(), byAttribute: new Map() }
    for (const view of standIns) {
      const value = view.read(tested)
      const { signal } = new AbortController()
      const context = {
        attribute: screen.attributeOf(tested),
        name: nameOf(store, tested),
        previous: previous.read(tested),
        signal,
      }
      try {
        const others = rule.linking?.othersOf(view, tested, rule, value) ?? []
        const result = await (rule.schema
          ? store.runs.askSchema(rule.schema, value)
          : rule.check!(value, context, others))
        for (const reason of readOutcome(result, rule).reasons) {
          said.all.add(textOf(reason))
          addTo(
            said.byAttribute,
            join(context.attribute, reason.below?.join('.') ?? ''),
            textOf(reason),
          )
        }
      } catch {
        // It has then shown nothing about its messages.
      }
    }
    return said
  }

  return async (cell: Cell, failure: Failure): Promise<string> => {
    const { tested, ruleId, code, params = {} } = failure
    const word = (reason = failure) => toIssue(store, cell, reason).message
    const generic = () => toIssue(store, cell, INVALID).message
    const rule = [...rules.rulesAt(screen, tested), ...rules.rulesAt(modelView, tested)].find(
      ({ id }) => id === ruleId,
    )
    const text = textOf(failure)
    const mask = (message: string) => maskAt(cell, reals)(message)
    if (rule && !seesSecret(tested, rule)) return word()

    // A built-in test never quotes its value, though its author may have given it a secret to compare with.
    if (!rule || isBuiltIn(rule) || code === 'unchecked') {
      const isOfSecretsFormat =
        code === 'format' && secretAt(secret, screen.attributeOf(tested)).covers
      if (isOfSecretsFormat && !isFixedIn(rules.formatAt(screen, tested), text)) return generic()
      const hasNone = Object.values(params).every((param) => mask(String(param)) === String(param))
      return hasNone ? word() : (mask(word()) ?? generic())
    }
    if (
      typeof rule.message === 'string' ||
      isFixedIn(rule.schema ?? rule.source ?? rule.check, text)
    )
      return word()

    const key = `${tested.address} ${rule.id}`
    const { all, byAttribute } = await remembered(said, key, () => textsFor(tested, rule))
    if (all.has(text)) return word()
    // It may only quote the value as it is, and then says the same of both once that is masked.
    const masked = mask(text)
    const others = byAttribute.get(screen.attributeOf(cell))?.slice(0, MAX_COMPARED) ?? []
    if (masked === undefined || !others.map(maskAt(cell, standIns)).includes(masked))
      return generic()
    return word({
      ...failure,
      text: typeof failure.text === 'string' ? masked : { verbatim: masked },
    })
  }
}

const textOf = ({ text }: Pick<Failure, 'text'>) =>
  typeof text === 'string' ? text : text.verbatim

/** A value with a stand-in for each secret, which has its length and its kinds of character, and none of its characters. */
function scrambled(value: unknown, secret: Patterns): unknown {
  if (!secret.covers && !secret.next.length) return value
  if (isContainer(value))
    return mapChildren(value, (child, key) =>
      scrambled(child, secret.at(key, Array.isArray(value))),
    )
  if (!secret.covers || value == null)
    return typeof value === 'object' && value && secret.next.some((key) => key in value)
      ? {}
      : value
  if (typeof value === 'string') return [...value].map(another).join('')
  if (typeof value === 'number') return Number(String(value).replace(/\d/g, another))
  if (typeof value === 'bigint') return BigInt(String(value).replace(/\d/g, another))
  if (isA(value, 'Date')) return new Date(+value + A_YEAR_A_MONTH_AND_A_BIT)
  return typeof value === 'boolean' ? !value : {}
}

const A_YEAR_A_MONTH_AND_A_BIT = 397 * 86_400_000 + 3_661_001

const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  '0123456789',
  '!#$%&*+-./:=?@^_~',
  ' \t',
]

function another(character: string): string {
  const alphabet = ALPHABETS.find((all) => all.includes(character))
  if (alphabet) return alphabet[(alphabet.indexOf(character) + 1) % alphabet.length]!
  return String.fromCodePoint(character.codePointAt(0)! ^ 2)
}
