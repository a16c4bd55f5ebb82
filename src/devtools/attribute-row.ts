/** All that the panel says of one attribute, as text that is safe to show. */
import type { Draft } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import type { TreeReader } from '../engine/cells/lazy-tree.js'
import { isWithin, lastKey, parentOf } from '../data/path.js'
import { getIn, hasChild } from '../data/tree.js'
import { previewOf, previewOfText, reveal, type Preview } from './previews.js'
import { causesAt, notesOf, standingOf, type Note } from './reasons.js'
import type { Watch } from './watch.js'

export type Mark = Draft['status'] | 'typing' | 'error' | 'conflict' | 'saving' | 'unsaved'

export interface AttributeRow {
  readonly attribute: string
  /** Nothing where that side has no such attribute. */
  readonly saved: string | undefined
  readonly model: string | undefined
  readonly draft: string | undefined
  readonly marks: readonly Mark[]
  readonly notes: readonly Note[]
}

export function attributeRow(watch: Watch, address: string): AttributeRow {
  const { reader, secrets } = watch
  const { screen, model, saved, drafts, typed, errors, conflicts } = reader
  const show = (preview: Preview) => reveal(secrets, address, preview)
  const valueIn = (tree: TreeReader) =>
    address && hasChild(tree.shape(parentOf(address)), lastKey(address))
      ? show(previewOf(tree.peek(address)))
      : undefined
  // A secret has one row, which speaks for all within it.
  const isSecret = secrets.covers(address)
  const placeIn = (table: { within(address: string): readonly string[] }) =>
    (isSecret && table.within(address)[0]) || address

  const marks: Mark[] = []
  const notes: Note[] = []
  let drafted: Preview | undefined

  const entry = typed.get(placeIn(typed))
  const draft = drafts.get(placeIn(drafts.all))
  const cover = screen.cover(address)
  if (entry && !entry.isVetted) {
    marks.push('typing')
    notes.push({ text: 'Typed, and not vetted yet.' })
    drafted = previewOfText(entry.text ?? '')
  }
  if (draft) {
    const standing = standingOf(reader, draft)
    marks.push(draft.status)
    notes.push(...notesOf(reader, secrets, standing))
    drafted ??= standing.value
  } else if (cover && !isEqual(screen.base(address), model.peek(address))) {
    notes.push({ text: `Part of the draft of ${screen.attributeOf(cover)}.` })
    drafted ??= previewOf(screen.base(address))
  }

  const erring = isSecret ? errors.addresses().filter((at) => isWithin(at, address)) : [address]
  if (draft?.status !== 'rejected' && erring.some((at) => errors.shownAt(at).length)) {
    marks.push('error')
    notes.push(...notesOf(reader, secrets, { waitsFor: [], causes: causesAt(reader, erring) }))
  }

  const conflict = conflicts.get(placeIn(conflicts))
  if (conflict) {
    marks.push('conflict')
    notes.push({ text: `The server has changed it too, to ${show(previewOf(conflict.value))}.` })
  }

  if (address && saved.modified.overlaps(address) && saved.isModified(address)) {
    const isSent = [...watch.requests.opened].some(
      (request) =>
        request.parts.some((part) => isWithin(address, part) || isWithin(part, address)) &&
        isEqual(getIn(request.model, address), model.peek(address)),
    )
    marks.push(isSent ? 'saving' : 'unsaved')
  }

  return {
    attribute: screen.attributeOf(address),
    saved: valueIn(saved.tree),
    model: valueIn(model),
    draft: drafted && show(drafted),
    marks,
    notes,
  }
}
