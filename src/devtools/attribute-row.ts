/** All that the panel says of one attribute, as text that is safe to show. */
import { erringCells, shownAt, type Cell, type Status, type TreeReader } from '../core/index.js'
import { getIn } from '../data/tree.js'
import { isEqual } from '../data/equality.js'
import { previewOf, previewOfText, reveal, type Preview } from './previews.js'
import { causesAt, notesOf, standingOf, type Note } from './reasons.js'
import type { Watch } from './watch.js'

export type Mark = Status | 'typing' | 'error' | 'conflict' | 'saving' | 'unsaved'

export interface AttributeRow {
  readonly attribute: string
  /** Nothing where that side has no such attribute. */
  readonly saved: string | undefined
  readonly model: string | undefined
  readonly draft: string | undefined
  readonly marks: readonly Mark[]
  readonly notes: readonly Note[]
}

export function attributeRow(watch: Watch, cell: Cell): AttributeRow {
  const { store, secrets } = watch
  const { screen, model, saved, drafts, typed, conflicts, requests } = store
  const show = (preview: Preview) => reveal(secrets, cell.address, preview)
  const valueIn = (tree: TreeReader) =>
    !cell.isRoot && tree.has(cell) ? show(previewOf(tree.read(cell))) : undefined
  // A secret has one row, which speaks for all within it.
  const isSecret = secrets.covers(cell.address)
  const placeIn = (table: { within(cell: Cell): readonly Cell[] }) =>
    (isSecret && table.within(cell)[0]) || cell

  const marks: Mark[] = []
  const notes: Note[] = []
  let drafted: Preview | undefined

  const entry = typed.get(placeIn(typed.all))
  const draft = drafts.get(placeIn(drafts.all))
  const cover = screen.cover(cell)
  if (entry && !entry.isVetted) {
    marks.push('typing')
    notes.push({ text: 'Typed, and not vetted yet.' })
    drafted = previewOfText(entry.text ?? '')
  }
  if (draft) {
    const standing = standingOf(store, draft)
    marks.push(standing.status)
    notes.push(...notesOf(store, secrets, standing))
    drafted ??= standing.value
  } else if (cover && !isEqual(screen.base(cell), model.read(cell))) {
    notes.push({ text: `Part of the draft of ${screen.attributeOf(cover)}.` })
    drafted ??= previewOf(screen.base(cell))
  }

  const erring = isSecret ? erringCells(store).filter((at) => at.isWithin(cell)) : [cell]
  if (draft?.status !== 'rejected' && erring.some((at) => shownAt(store, at).length)) {
    marks.push('error')
    notes.push(...notesOf(store, secrets, { waitsFor: [], causes: causesAt(store, erring) }))
  }

  const conflict = conflicts.all.get(placeIn(conflicts.all))
  if (conflict) {
    marks.push('conflict')
    notes.push({ text: `The server has changed it too, to ${show(previewOf(conflict.value))}.` })
  }

  if (!cell.isRoot && saved.modified.hasNear(cell) && saved.isModified(cell)) {
    const isSent = [...requests.opened.keys()].some(
      (request) =>
        request.parts.some((part) => part.overlaps(cell)) &&
        isEqual(getIn(request.model, cell.keys), model.read(cell)),
    )
    marks.push(isSent ? 'saving' : 'unsaved')
  }

  return {
    attribute: screen.attributeOf(cell),
    saved: valueIn(saved.tree),
    model: valueIn(model),
    draft: drafted && show(drafted),
    marks,
    notes,
  }
}
