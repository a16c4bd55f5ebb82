/** Foresees what `validate` would say of the screen, typed text included, and changes nothing. */
import {
  isOutOfReach,
  layersOf,
  readText,
  shownAt,
  testedWithin,
  type Cell,
  type Change,
  type Layers,
  type Store,
} from '../core/index.js'
import { createDryRuns } from './dry-runs.js'
import { Requirements } from './required.js'
import { Verdicts } from './verdicts.js'

export class Status {
  readonly #store: Store
  readonly #outcomes
  readonly #required: Requirements
  #verdicts: Verdicts | undefined
  /** The cells to test before the whole form can be called valid. Nothing stands for all. */
  #untested: Set<Cell> | undefined
  #version = -1
  #compiled: unknown
  #locale: string | undefined
  /** The transactions since the verdicts were last brought up to date. Nothing, if one has been missed. */
  #changes: Change[] | undefined
  #followers = 0
  #stopFollowing: (() => void) | undefined

  constructor(store: Store) {
    this.#store = store
    this.#outcomes = createDryRuns(store)
    this.#required = new Requirements(store, this.#outcomes)
  }

  /** While anybody follows, a change has only the tests that it reaches run again. Returns a function that stops. */
  follow(field?: Cell): () => void {
    const { transactions } = this.#store
    if (!this.#followers++) {
      this.#changes = this.#version === transactions.version ? [] : undefined
      this.#stopFollowing = transactions.follow({
        settled: (change) => this.#changes?.push(change),
      })
    }
    const stopAsking = field && this.#required.expect(field)
    return () => {
      stopAsking?.()
      if (--this.#followers) return
      this.#stopFollowing!()
      this.#changes = undefined
    }
  }

  isValid(cell: Cell): boolean {
    const { root, drafts } = this.#store
    const verdicts = this.#now()
    const { layers, view, failing } = verdicts
    if (layers.within(cell).some((at) => layers.get(at)!.unreadable) || this.#isObjectedTo(cell))
      return false
    if (!cell.isRoot) return !verdicts.failsWithin(cell)

    const untested = (this.#untested ??= new Set([
      ...testedWithin(this.#store, view, root),
      ...drafts.all.keys(),
    ]))
    for (const tested of untested) {
      if (failing.size) break
      untested.delete(tested)
      verdicts.test(tested)
    }
    return !failing.size
  }

  isRequired(cell: Cell): boolean {
    return this.#store.rules.quietly(() => this.#required.isRequired(cell, this.#now()))
  }

  #now(): Verdicts {
    const { rules, transactions } = this.#store
    const isSameConfig = this.#compiled === rules.compiled && this.#locale === rules.locale
    if (isSameConfig && this.#version === transactions.version) return this.#verdicts!
    const changes = isSameConfig ? this.#changes : undefined
    const layers = this.#layers()
    if (changes) {
      this.#verdicts!.lay(layers)
      const changed = changes.flatMap(({ touched }) => [...touched])
      for (const cell of this.#verdicts!.forget([...changed, ...this.#store.typed.unvetted]))
        this.#untested?.add(cell)
    } else {
      this.#verdicts = new Verdicts(this.#store, this.#outcomes, layers)
      this.#untested = undefined
    }
    this.#changes = this.#followers ? [] : undefined
    ;[this.#version, this.#compiled, this.#locale] = [
      transactions.version,
      rules.compiled,
      rules.locale,
    ]
    return this.#verdicts!
  }

  /** The drafts, and the typed text over them. */
  #layers(): Layers {
    const store = this.#store
    const { rules, drafts, typed, types } = store
    const layers = layersOf([...drafts.all].filter(([, { status }]) => status !== 'off'))
    rules.quietly(() => {
      for (const at of typed.unvetted) {
        const reading = readText(store, at, typed.get(at)!)
        const shape = reading.emptied && types.shapeAt(at)
        const isUpToSchema = shape?.hasSchema && shape.isDeclared !== false
        const blank = isUpToSchema && this.#required.blankAt(at, layers)
        layers.set(at, { ...(blank || reading), order: drafts.get(at)?.order })
      }
    })
    return layers
  }

  /** What only a server or an async test can know, unless its user is typing something else. */
  #isObjectedTo(cell: Cell): boolean {
    const store = this.#store
    const { drafts, typed, errors } = store
    if ([...drafts.pending].some((draft) => draft.cell.isWithin(cell))) return true
    const isOld = new Set(typed.unvetted)
    const objects = (at: Cell) =>
      [...shownAt(store, at), ...(errors.isQuiet ? errors.onScreen.at(at) : [])].some(
        ({ isAsync, code }) => isAsync || (code === 'outside' && !isOutOfReach(store, at)),
      )
    return errors.all.some(({ cells }) =>
      cells
        .within(cell)
        .some(
          (at) =>
            !isOld.has(at) && (errors.outside.cells.has(at) || store.screen.has(at)) && objects(at),
        ),
    )
  }
}
