/** Foresees what `validate` would say of the screen, typed text included, and changes nothing. */
import {
  erringCells,
  isOutOfReach,
  layersOf,
  readText,
  shownAt,
  testedWithin,
  View,
  type Cell,
  type Failure,
  type Layer,
  type Layers,
  type Store,
} from '../core/index.js'
import { createDryRuns } from './dry-runs.js'

export type Statuses = ReturnType<typeof createStatus>

export function createStatus(store: Store) {
  const { root, rules, model, drafts, typed, types, tester, transactions } = store
  const outcomes = createDryRuns(store)

  /** A view, and what the tests of each cell say of it. Fields share the verdict of a schema. */
  function judged(layers: Layers) {
    const view = new View(model, layers)
    const verdicts = new Map<Cell, Failure[]>()
    const failuresOf = (tested: Cell) => {
      if (!verdicts.has(tested)) {
        const due = rules.rulesAt(view, tested, drafts.get(tested)?.rules)
        verdicts.set(
          tested,
          rules.quietly(() => tester.test({ view, tested, rules: due, outcomes }).failures),
        )
      }
      return verdicts.get(tested)!
    }
    const failsWithin = (cell: Cell) =>
      [root, ...cell.lineage, ...testedWithin(store, view, cell), ...drafts.all.below(cell)].some(
        (tested) => failuresOf(tested).some((failure) => failure.cell.isWithin(cell)),
      )
    return { layers, failsWithin }
  }

  function passesWith(layers: Layers, cell: Cell, layer: Layer): boolean {
    const tried = layersOf([...layers].filter(([at]) => !at.isWithin(cell)))
    tried.set(cell, { ...layer, order: layers.get(cell)?.order })
    return !judged(tried).failsWithin(cell)
  }

  /** The first blank that the tests and schemas of a cell take, of those it could be given. */
  function blankAt(layers: Layers, cell: Cell): Layer | undefined {
    const type = types.at(cell)
    const { example } = type
    const { emptied, ...reading } = readText(store, cell, { text: '' })
    const own =
      example === !!example ? { value: false } : Array.isArray(example) ? { value: [] } : reading
    const hasOwn = !('unreadable' in own && own.unreadable)
    const others = type.shape.hasSchema || !hasOwn ? (emptied?.others ?? []) : []
    return [...(hasOwn ? [own] : []), ...others]
      .filter(
        ({ value }, at) => value !== null || (hasOwn && !at) || type.shape.isNullable !== false,
      )
      .find((blank) => passesWith(layers, cell, blank))
  }

  let last: { version: number; config: unknown; now: ReturnType<typeof judged> } | undefined

  /** The screen with the typed text in it. */
  function now() {
    if (last?.version === transactions.version && last.config === rules.config) return last.now
    const layers = layersOf([...drafts.all].filter(([, { status }]) => status !== 'off'))
    for (const at of retyped(store)) {
      const reading = rules.quietly(() => readText(store, at, typed.get(at)!))
      const shape = reading.emptied && types.shapeAt(at)
      const isUpToSchema = shape?.hasSchema && shape.isDeclared !== false
      layers.set(at, {
        ...((isUpToSchema && blankAt(layers, at)) || reading),
        order: drafts.get(at)?.order,
      })
    }
    last = { version: transactions.version, config: rules.config, now: judged(layers) }
    return last.now
  }

  /** What only a server or an async test can know, unless its user is typing something else. */
  function isObjectedTo(cell: Cell): boolean {
    const isOld = new Set(retyped(store))
    const objects = (at: Cell) =>
      shownAt(store, at).some(
        ({ isAsync, code }) => isAsync || (code === 'outside' && !isOutOfReach(store, at)),
      )
    return (
      [...drafts.pending].some((draft) => draft.cell.isWithin(cell)) ||
      erringCells(store).some((at) => at.isWithin(cell) && !isOld.has(at) && objects(at))
    )
  }

  return {
    isValid(cell: Cell): boolean {
      const { layers, failsWithin } = now()
      const hasNoValue = layers.within(cell).some((at) => layers.get(at)!.unreadable)
      return !hasNoValue && !isObjectedTo(cell) && !failsWithin(cell)
    },
    isRequired: (cell: Cell): boolean => !rules.quietly(() => blankAt(now().layers, cell)),
  }
}

const retyped = ({ typed }: Store) => [...typed.all.keys()].filter((at) => !typed.get(at)!.isVetted)
