import type { Cell, Store } from '../core/index.js'
import { join, matches, MAX_DEPTH, split } from '../data/path.js'
import { childKeys, childOf } from '../data/tree.js'
import { isContainer } from '../data/equality.js'

/** A row's position, or its key in an address. */
const ROW = /^(r|~\?)?\d+$/

/** Rows move and go, so a secret of one row is a secret of them all. */
const forAnyRow = (path: string) =>
  split(path)
    .map((key, depth) => (depth && ROW.test(key) ? '*' : key))
    .join('.')

/** With more texts than this to look for, every message is taken to quote one. */
const MAX_TEXTS = 1000

/** A shorter text is found within ordinary words, so it counts only as a word of its own. */
const MIN_PART_LENGTH = 4

/** Knows where a form's secrets are, and the texts that they have had, which messages may quote. */
export class Secrets {
  readonly #store: Store
  readonly #passwords: ReadonlySet<Cell>
  readonly #texts = new Set<string>()
  readonly #patterns = new Set<string>()
  #passwordsSeen = 0

  /** `passwords` are the cells that have been bound to a password input. */
  constructor(store: Store, passwords: ReadonlySet<Cell>) {
    this.#store = store
    this.#passwords = passwords
  }

  /** Looks for new secrets. Returns a number that grows with each, as none ever stops being one. */
  update(): number {
    const known = this.#patterns.size
    const bound =
      this.#passwords.size > this.#passwordsSeen
        ? Array.from(this.#passwords, ({ address }) => address)
        : []
    this.#passwordsSeen = this.#passwords.size
    for (const path of [...this.#store.rules.compiled.secret, ...bound]) {
      this.#patterns.add(forAnyRow(path))
    }
    if (this.#patterns.size > known) this.remember([this.#store.root])
    return this.#patterns.size
  }

  /** Whether an address or attribute is a secret, or is in one. */
  covers(path: string): boolean {
    for (const pattern of this.#patterns) if (matches(path, pattern)) return true
    return false
  }

  /** Whether it is a secret, is in one or may hold one. */
  overlaps(path: string): boolean {
    const depth = split(path).length
    for (const pattern of this.#patterns) {
      if (matches(path, split(pattern).slice(0, depth).join('.'))) return true
    }
    return false
  }

  /** The keys within a secret are secret too, so a path ends where its secret starts. */
  cut(path: string): string {
    if (!this.covers(path)) return path
    let start = ''
    for (const key of split(path)) if (!this.covers(start)) start = join(start, key)
    return start
  }

  /** Notes the secrets near these cells. A message may outlast the value that it quotes. */
  remember(cells: Iterable<Cell>): void {
    if (!this.#patterns.size) return
    const { model, saved, drafts } = this.#store
    for (const cell of cells) {
      const { address } = cell
      if (!this.overlaps(address)) continue
      for (const tree of [model, saved.tree]) this.#collect(tree.read(cell), address)
      for (const at of drafts.all.within(cell)) {
        const { value, text } = drafts.get(at)!
        for (const one of [value, text]) this.#collect(one, at.address)
      }
    }
  }

  #collect(value: unknown, address: string, depth = 0): void {
    if (this.#texts.size > MAX_TEXTS || depth > MAX_DEPTH || !this.overlaps(address)) return
    if (isContainer(value)) {
      for (const key of childKeys(value)) {
        this.#collect(childOf(value, key), join(address, key), depth + 1)
      }
    } else if (['string', 'number', 'bigint'].includes(typeof value) && this.covers(address)) {
      const text = String(value).trim().toLowerCase()
      if (text) this.#texts.add(text)
    }
  }

  areQuotedIn(message: string): boolean {
    if (this.#texts.size > MAX_TEXTS) return true
    const whole = message.toLowerCase()
    const words = new Set([...whole.split(/[^\p{L}\p{N}]+/u), ...whole.split(/[\s"']+/)])
    return [...this.#texts].some((text) =>
      text.length < MIN_PART_LENGTH
        ? words.has(text)
        : whole.includes(text) || whole.includes(JSON.stringify(text).slice(1, -1)),
    )
  }
}
