/**
 * Where every row's test is linked to its list, one edit has them all run. While they all pass at once,
 * that needs none of settling's bookkeeping, which would take ten times as long as the tests.
 */
import {
  isPromise,
  layersOf,
  nameOf,
  readOutcome,
  View,
  type Cell,
  type PlacedRule,
  type Store,
} from '../core/index.js'
import { isPositional } from '../data/path.js'
import { cellsWith, linkedCell } from './linked-cell.js'

/** With fewer readers than this, settling is quick enough. */
const MANY = 100

/** The tests that have turned out to answer with a promise. */
const slow = /* @__PURE__ */ new WeakSet<object>()

class Context {
  readonly #store: Store
  readonly #tested: Cell
  readonly previous: unknown

  constructor(store: Store, tested: Cell, previous: unknown) {
    this.#store = store
    this.#tested = tested
    this.previous = previous
  }

  get attribute(): string {
    return this.#store.screen.attributeOf(this.#tested)
  }

  get name(): string {
    return nameOf(this.#store, this.#tested)
  }

  /** An async test is run again by settling, so a request that takes this signal must not leave. */
  get signal(): AbortSignal {
    const controller = new AbortController()
    controller.abort()
    return controller.signal
  }
}

/** Whether the tests with these links all pass beside a new value. False wherever that takes settling to say. */
export function passInBulk(
  store: Store,
  links: readonly { pattern: string; reads: string }[],
  cell: Cell,
  value: unknown,
): boolean {
  const { root, model, rules, drafts, errors } = store
  const isShared = (reads: string) => !reads.includes('*') && !isPositional(reads)
  if (drafts.all.size || errors.hasWithin(root) || !links.every(({ reads }) => isShared(reads)))
    return false
  const view = new View(model, layersOf([[cell, { value }]]))
  const readers = [...new Set(links.map(({ pattern }) => pattern))].map((pattern) =>
    cellsWith(view, pattern),
  )
  if (readers.every((cells) => cells.length < MANY)) return false

  /** By rule, the values of its links, which are the same for every row. */
  const othersByRule = new Map<PlacedRule, unknown[]>()
  function passes(rule: PlacedRule, tested: Cell): boolean {
    const { check, gates, links: read = [], pattern, source = check } = rule
    if (!rule.reads.length) return true
    const isPlain =
      check &&
      !gates &&
      !rule.debounce &&
      !slow.has(source!) &&
      source!.constructor.name !== 'AsyncFunction'
    if (!othersByRule.has(rule)) {
      if (!isPlain || !read.every(isShared)) return false
      othersByRule.set(
        rule,
        read.map((link) => view.read(linkedCell(view, tested, pattern, link))),
      )
    }
    const own = view.read(tested)
    const result = check!(own, new Context(store, tested, own), othersByRule.get(rule)!)
    if (!isPromise(result)) return result === true || !readOutcome(result, rule).reasons.length
    slow.add(source!)
    result.then(undefined, () => {})
    return false
  }

  try {
    return readers.every((cells) =>
      cells.every((tested) => rules.rulesAt(view, tested).every((rule) => passes(rule, tested))),
    )
  } catch {
    // Settling will meet the same fault, and report it.
    return false
  }
}
