/** Whether a field may be left blank. To find out for each field alone would run a schema once for each. */
import {
  isPromise,
  layersOf,
  readText,
  valuesOf,
  type Cell,
  type JsonSchema,
  type Layer,
  type Layers,
  type Outcomes,
  type Store,
} from '../core/index.js'
import { Verdicts } from './verdicts.js'

/** Up to this many fields are asked about one by one, which is exact. */
const FEW = 3

export class Requirements {
  readonly #store: Store
  readonly #outcomes: Outcomes
  /** The fields that ask after each change, with how many components ask for each. */
  readonly #asking = new Map<Cell, number>()
  /** By the screen that they were made of: the verdicts on many fields at once, all blank. */
  readonly #together = new WeakMap<Layers, Map<Cell, Verdicts>>()

  constructor(store: Store, outcomes: Outcomes) {
    this.#store = store
    this.#outcomes = outcomes
  }

  /** Returns a function to call once the field no longer asks. */
  expect(cell: Cell): () => void {
    const count = (by: number) => {
      const total = (this.#asking.get(cell) ?? 0) + by
      if (total) this.#asking.set(cell, total)
      else this.#asking.delete(cell)
    }
    count(1)
    return () => count(-1)
  }

  isRequired(cell: Cell, { layers }: Verdicts): boolean {
    if (this.#isAlwaysRequired(cell)) return true
    if (this.#judgeTogether(layers).get(cell)?.failsWithin(cell) === false) return false
    return !this.blankAt(cell, layers)
  }

  /** The first blank that the tests and schemas of a cell take, of those it could be given. */
  blankAt(cell: Cell, layers: Layers): Layer | undefined {
    return this.#blanksOf(cell).find(
      (blank) => !this.#judge(layers, new Map([[cell, blank]])).failsWithin(cell),
    )
  }

  #blanksOf(cell: Cell): Layer[] {
    const type = this.#store.types.at(cell)
    const { example, shape } = type
    const { emptied, ...reading } = readText(this.#store, cell, { text: '' })
    const own: Layer =
      example === !!example ? { value: false } : Array.isArray(example) ? { value: [] } : reading
    const hasOwn = !own.unreadable
    const others = shape.hasSchema || !hasOwn ? (emptied?.others ?? []) : []
    return [...(hasOwn ? [own] : []), ...others].filter(
      ({ value }, at) => value !== null || (hasOwn && !at) || shape.isNullable !== false,
    )
  }

  #judge(layers: Layers, blanks: Map<Cell, Layer>): Verdicts {
    const isKept = (at: Cell) => !at.lineage.some((step) => blanks.has(step))
    const tried = layersOf([...layers].filter(([at]) => isKept(at)))
    for (const [cell, blank] of blanks)
      tried.set(cell, { ...blank, order: layers.get(cell)?.order })
    return new Verdicts(this.#store, this.#outcomes, tried)
  }

  /** Whether its own part of a schema refuses every blank, so that no other value can change that. */
  #isAlwaysRequired(cell: Cell): boolean {
    const { root, rules, screen, types } = this.#store
    const { isRequired, schemas } = types.shapeAt(cell)
    const isSure = (at: Cell) =>
      rules
        .rulesAt(screen, at)
        .every(({ schema, gates }) => !schema || (!gates && schema['~standard'].vendor !== 'yup'))
    if (!isRequired || ![root, ...cell.lineage].every(isSure)) return false
    return this.#blanksOf(cell).every(
      ({ value }) => value == null || schemas.every((one) => refuses(one, value)),
    )
  }

  /**
   * Blanks the other fields under a schema all at once, to learn in one run which of them it takes. A
   * choice often decides what else is required, so choices are blanked apart from text.
   */
  #judgeTogether(layers: Layers): Map<Cell, Verdicts> {
    const { rules, screen, types } = this.#store
    const isLinked = (cell: Cell) => rules.rulesAt(screen, cell).some(({ reads }) => reads.length)
    if (this.#together.has(layers)) return this.#together.get(layers)!
    const open = [...this.#asking.keys()].filter(
      (cell) =>
        types.shapeAt(cell).isDeclared &&
        !isLinked(cell) &&
        screen.has(cell) &&
        cell.isLeaf &&
        !this.#isAlwaysRequired(cell),
    )
    const isChoice = (cell: Cell) =>
      types.shapeAt(cell).schemas.some((one) => one.type === 'boolean' || valuesOf(one).length > 1)
    const found = new Map<Cell, Verdicts>()
    for (const cells of open.length > FEW
      ? [open.filter(isChoice), open.filter((cell) => !isChoice(cell))]
      : []) {
      const blanks = cells.map(
        (cell) => [cell, types.shapeAt(cell).blank ?? this.#blanksOf(cell)[0]!] as const,
      )
      const verdicts = this.#judge(layers, new Map(blanks))
      for (const cell of cells) found.set(cell, verdicts)
    }
    this.#together.set(layers, found)
    return found
  }
}

const refusals = /* @__PURE__ */ new WeakMap<JsonSchema, Map<string, boolean>>()

function refuses(schema: JsonSchema, blank: unknown): boolean {
  const known = refusals.get(schema) ?? new Map<string, boolean>()
  const key = JSON.stringify(blank)
  if (!known.has(key)) refusals.set(schema, known.set(key, isRefusedBy(schema, blank)))
  return known.get(key)!
}

function isRefusedBy(schema: JsonSchema, blank: unknown): boolean {
  const { origin, minLength = 0 } = schema
  if (!origin)
    return valuesOf(schema).length
      ? !valuesOf(schema).includes(blank)
      : blank === '' && minLength > 0
  if ((origin as { async?: boolean }).async) return false
  try {
    const result = origin['~standard'].validate(blank)
    if (!isPromise(result)) return !!result.issues
    result.then(undefined, () => {})
  } catch {
    // The run of the whole schema will meet the same fault.
  }
  return false
}
