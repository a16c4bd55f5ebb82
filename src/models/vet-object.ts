import {
  cellToWrite,
  createVet,
  engineOf,
  merge,
  refuse,
  settle,
  toIssue,
  UNCHECKED,
  writeModel,
  type Cell,
  type Store,
  type VetConfig,
  type VetStore,
} from '../core/index.js'
import { escapeKey, misuse, split } from '../data/path.js'
import { childOf, setIn } from '../data/tree.js'
import { isEqual, type Plain } from '../data/equality.js'
import { alignRows } from '../data/rows.js'
import { copyOf, hasChanged, readProperties } from './properties.js'

/** An object's data, without its methods. */
export type DataOf<T> = {
  -readonly [K in keyof T as T[K] extends (...parameters: never[]) => unknown ? never : K]: T[K]
}

/**
 * A store over any object with getters and setters, such as a class instance or an ORM row. It
 * reads through the getters, writes only passing values through the setters, and adds nothing.
 */
export function vetObject<T extends object>(
  target: T,
  config?: NoInfer<VetConfig<DataOf<T>>>,
): VetStore<DataOf<T>> {
  if (typeof target !== 'object' || !target)
    throw misuse('target', 'is no object. Pass an instance.')
  const initial = readProperties(target as Plain)
  const store = createVet<Plain>(initial, config as VetConfig<Plain>)
  keepInStep(engineOf(store), target as Plain, initial)
  return Object.assign(store, actionsOver(store, Object.keys(initial))) as never
}

/** Before each transaction the model takes the object's values, and after it the object the model's. */
function keepInStep(store: Store, object: Plain, initial: Plain): void {
  const { root, model, saved, rules, transactions } = store
  const names = Object.keys(initial)
  const cellOf = (name: string) => root.child(escapeKey(name))
  const modelAt = (name: string) => model.read(cellOf(name))
  const savedWith = (cell: Cell, value: unknown) => setIn(saved.tree.read(), cell.keys, { value })
  /** What the getters gave when they were last read. */
  let known = initial

  /** Hands over each value that the object has come to hold by itself. */
  function eachNew(take: (cell: Cell, value: unknown) => void): void {
    const old = known
    known = readProperties(object, names)
    for (const name of names) {
      const isNew = !isEqual(known[name], old[name]) && !isEqual(known[name], modelAt(name))
      if (isNew) take(cellOf(name), alignRows(known[name], modelAt(name)))
    }
  }

  function overwrite(cell: Cell, value: unknown): void {
    writeModel(store, cell, { value })
    saved.noteMoved(cell)
  }

  /** The object's values are taken as they are, even over a committed edit. */
  function takeFromObject(cell: Cell, value: unknown): void {
    overwrite(cell, saved.tree.read(cell))
    merge(store, savedWith(cell, value))
  }

  /** A setter that throws is a test that throws: the value stays on screen as a draft. */
  function takeBack(cell: Cell, held: unknown): void {
    const record = saved.tree.read()
    saved.take(savedWith(cell, held))
    refuse(store, model.read(), { [cell.key]: toIssue(store, cell, UNCHECKED).message })
    saved.take(record)
  }

  function set(name: string): void {
    try {
      object[name] = copyOf(modelAt(name))
      known = { ...known, [name]: modelAt(name) }
    } catch (error) {
      rules.report(error, name)
      takeBack(cellOf(name), readProperties(object, [name])[name])
    }
  }

  transactions.follow({
    begin: () => hasChanged(object, known) && eachNew(takeFromObject),
    settled({ previous, committed }) {
      const changed = names.filter(
        (one) => !isEqual(childOf(previous, escapeKey(one)), modelAt(one)),
      )
      if (!changed.length) return
      changed.forEach(set)
      // A setter may tidy its value, and a getter may be worked out from others.
      eachNew((cell, value) => {
        const isEdit = committed.some((commit) => commit.cell.overlaps(cell))
        ;(isEdit ? overwrite : takeFromObject)(cell, value)
      })
      settle(store)
    },
  })
}

/** The actions that must know of the object: it has fixed properties, and the last word. */
function actionsOver(store: VetStore<Plain>, names: string[]): Partial<VetStore<Plain>> {
  const { getState, vet, vetAsync, vetText, vetEach, vetTextEach } = store
  const { model, screen, transactions } = engineOf(store)
  const catchUp = () => transactions.run(() => {})

  /** Returns a function that says whether the attribute has changed since. */
  function check(attribute: string): () => boolean {
    catchUp()
    const cell = cellToWrite(screen, attribute)
    if (!names.some((name) => escapeKey(name) === cell.keys[0])) {
      throw misuse(attribute, 'is no property of the object. Give it a getter and a setter.')
    }
    const before = model.read(cell)
    // A setter may turn a value down, or tidy it back into the old one.
    return () => !isEqual(before, model.read(cell))
  }

  function checkEach<T extends object>(named: T): T {
    for (const attribute of Object.keys(named)) check(split(attribute)[0] ?? attribute)
    return named
  }

  return {
    getState: () => (catchUp(), getState()),
    vet(attribute, ...rest) {
      const hasChanged = check(attribute)
      return vet(attribute, ...rest) && hasChanged()
    },
    async vetAsync(attribute, ...rest) {
      const hasChanged = check(attribute)
      return (await vetAsync(attribute, ...rest)) && hasChanged()
    },
    vetText(attribute, text) {
      const hasChanged = check(attribute)
      return vetText(attribute, text) && hasChanged()
    },
    vetEach: (values) => vetEach(checkEach(values)),
    vetTextEach: (texts) => vetTextEach(checkEach(texts)),
  }
}
