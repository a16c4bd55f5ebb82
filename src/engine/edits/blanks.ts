/**
 * Chooses the blank for an emptied field. If `nick` started as `''` and its schema is
 * `z.string().min(2).optional()`, then `''` is refused and `undefined` is taken, so it gets that.
 */
import { isEqual } from '../../data/equality.js'
import type { Blank } from '../shapes/shape.js'
import type { Store } from '../store.js'
import type { Draft } from './drafts.js'
import { NO_NUMBER, probe, type Answer } from './probe.js'

type Group = readonly Draft[]

/** Gives each emptied draft of a group its blank. Returns those that wait for an async test. */
export const chooseBlanks = (store: Store, group: Group): Group =>
  group.some((one) => one.emptied)
    ? [...chooseByTests(store, group), ...chooseBySchemas(store, group)]
    : []

const layersOf = (group: Group, layerOf = (draft: Draft): Blank => draft) =>
  group.map((draft) => [draft.cell, layerOf(draft)] as const)

const mayBeText = (draft: Draft) => !!draft.emptied?.others.some((one) => one.value === '')

/** Without a schema, text that started as `null` becomes `''` if its tests refuse `null`. */
const chooseByTests = (store: Store, group: Group): Group => {
  const open = group.filter(
    (draft) =>
      mayBeText(draft) && draft.emptied!.value !== '' && !store.types.shapeAt(draft.cell).hasSchema,
  )
  if (!open.length) return open
  const cells = new Set(open.map((one) => one.cell))
  const trials = layersOf(open, (one) => one.emptied!)
  const answer = probe(store, layersOf(group), trials, (_, tested) => cells.has(tested))
  if (!answer) return open
  for (const draft of open) {
    if (answer.refuses(draft.cell)) giveUp(store, draft)
    else give(store, draft, draft.emptied!)
  }
  return []
}

/** All of a group's emptied fields are tried together: first with their own blanks, then the others. */
const chooseBySchemas = (store: Store, group: Group): Group => {
  let open = group.filter(({ emptied, cell }) => emptied && store.types.shapeAt(cell).hasSchema)
  const ask = (blankOf: (draft: Draft) => Blank) =>
    open.length ? probe(store, layersOf(group), layersOf(open, blankOf)) : undefined

  // A number has no blank of its own. It gets one only from a schema that is seen to look at it.
  const first = ask((one) => (one.emptied!.unreadable ? NO_NUMBER : one.emptied!))
  if (!first) return open
  const waiting: Draft[] = []
  if (first.hasStopped && group.length > 1) {
    // The schema has stopped at one field, so each of the others is asked about alone.
    for (const draft of open)
      if (!first.refuses(draft.cell) && store.bounds?.mayTry(group.length) !== false)
        waiting.push(...chooseBySchemas(store, [draft]))
    open = open.filter((one) => first.refuses(one.cell))
  }
  open = open.filter((draft) => {
    const needsOther = first.refuses(draft.cell) || isDeclaredOptional(store, draft)
    return needsOther
      ? (draft.emptied!.others[0] ?? giveUp(store, draft))
      : give(store, draft, draft.emptied!)
  })

  for (let next = 0; open.length; next++) {
    const blankOf = (draft: Draft) => draft.emptied!.others[next]!
    const answer = ask(blankOf)
    if (!answer) break
    open = open.filter((draft) => {
      if (takes(store, answer, draft, blankOf(draft))) return give(store, draft, blankOf(draft))
      return draft.emptied!.others[next + 1] ?? giveUp(store, draft)
    })
  }
  return [...open, ...waiting]
}

/** A schema that casts whatever it gets refuses no nonsense, but may say that it needs no value. */
const isDeclaredOptional = (store: Store, { cell, emptied }: Draft): boolean => {
  const shape = store.types.shapeAt(cell)
  return !!emptied!.unreadable && (shape.isNullable || shape.isOnlyOptional)
}

/** A schema that only makes 0 of `null`, or the text "undefined", does not make its field optional. */
const takes = (
  store: Store,
  answer: Answer,
  { cell }: Draft,
  { value, removes }: Blank,
): boolean => {
  if (answer.refuses(cell) || (removes && store.screen.isRow(cell))) return false
  if (value == null && answer.outputsAt(cell).includes(String(value))) return false
  if (value !== null) return true
  return (
    store.types.shapeAt(cell).isNullable ?? answer.outputsAt(cell).every((output) => output == null)
  )
}

const give = (
  store: Store,
  draft: Draft,
  { value, removes, unreadable }: Blank & Pick<Draft, 'unreadable'>,
): undefined => {
  const isSame = isEqual(
    [value, removes, unreadable],
    [draft.value, draft.removes, draft.unreadable],
  )
  if (!isSame) store.drafts.change(draft, { value, removes, unreadable })
}

/** Required text is tested as `''`, so that its user sees "Enter a name" and not a type error. */
const giveUp = (store: Store, draft: Draft): undefined => {
  const { cell, emptied } = draft
  const isUnchanged = store.model.read(cell) === emptied!.value && !store.screen.missingAbove(cell)
  // A number is left to the schema too, if its author has written "Enter a limit." for that.
  const hasMessage =
    emptied!.unreadable && store.types.shapeAt(cell).schemas.some((one) => one.hasMessage)
  give(
    store,
    draft,
    mayBeText(draft) && !isUnchanged ? { value: '' } : hasMessage ? { value: undefined } : emptied!,
  )
}
