/** A store's public actions. Each checks its arguments, finds their cells, and runs in one transaction. */
import { scopeOf } from '../engine/errors/scope.js'
import { isEqual, isPlain } from '../data/equality.js'
import { misuse } from '../data/path.js'
import { byDepth, covers, type Cell } from '../engine/cells/cell.js'
import { cellToWrite, nearestCell } from '../engine/cells/locate.js'
import { sync } from '../remote/merge.js'
import { BLOCK, type Draft, type Edit } from '../engine/edits/drafts.js'
import { revertCommits } from '../engine/edits/going-back.js'
import { settle } from '../engine/edits/settle.js'
import { unsaved } from '../remote/changes.js'
import { flush } from '../engine/edits/typing.js'
import { validate } from '../engine/errors/validate.js'
import { editNow } from '../engine/edits/short-way.js'
import { placeRule, rulesOf } from '../engine/rules/rule.js'
import { discard } from '../engine/edits/editor.js'
import { readText } from '../engine/shapes/text.js'
import { attributesChanged } from '../engine/transaction.js'
import { confirm } from '../remote/replies.js'
import type { RemoteStore } from '../remote/store.js'
import { submitHandler, type OnValid } from './submit.js'

/** Makes the edit, once its cell is known. */
type MakeEdit = (cell: Cell, attempt: object) => Edit

export const checkedModel = (model: unknown, name: string): unknown => {
  if (isPlain(model)) return model
  throw misuse(name, 'must be a plain object. For an instance of a class, use vetObject.')
}

export const actionsOf = (store: RemoteStore, getState: () => { vetErrors: object }) => {
  const attemptAt = (attribute: string, make: MakeEdit) =>
    store.transactions.run((one) =>
      editNow(store, make(cellToWrite(store.screen, attribute), one.attempt)),
    )

  const attemptWith = (attribute: string, value: unknown, tests: unknown[]) =>
    attemptAt(attribute, (cell, attempt) => ({
      cell,
      value,
      attempt,
      rules: rulesOfCall(attribute, tests),
    }))

  const reading = (attribute: string, text: string, origin?: unknown): MakeEdit => {
    if (typeof text !== 'string')
      throw misuse(attribute, 'was given no text. For a value, use vet.')
    return (cell, attempt) => ({ ...readText(store, cell, { text }), cell, attempt, origin })
  }

  return {
    vet: (attribute: string, value: unknown, ...tests: unknown[]) =>
      hasChangedModel(attemptWith(attribute, value, tests)),

    async vetAsync(attribute: string, value: unknown, ...tests: unknown[]) {
      const draft = attemptWith(attribute, value, tests)
      if (draft) await store.transactions.until(() => !store.drafts.pending.has(draft as Draft))
      return hasChangedModel(draft)
    },

    vetText: (attribute: string, text: string) =>
      hasChangedModel(attemptAt(attribute, reading(attribute, text))),

    vetEach: (values: Record<string, unknown>) =>
      attemptEach(store, values, (_, value) => (cell, attempt) => ({ cell, value, attempt })),

    vetTextEach: (texts: Record<string, string>) =>
      attemptEach(store, texts, (attribute, text) => reading(attribute, text, BLOCK)),

    discard: (attribute = '') => discardAt(store, store.screen.cellOf(attribute)),
    revert: (attribute = '') => revertAt(store, store.screen.cellOf(attribute)),

    setErrors: (named: object) =>
      store.transactions.run(() => {
        // Two names may lead to one cell.
        const all = new Map<Cell, unknown[]>()
        for (const [attribute, messages] of Object.entries(named)) {
          const cell = nearestCell(store.screen, attribute)
          all.set(cell, (all.get(cell) ?? []).concat(messages ?? []))
        }
        for (const [cell, messages] of all) {
          store.errors.setOutside(cell, messages)
          // An `onValid` that shows errors has not saved the form, whatever it returns.
          if (messages.length && store.submits.phase && store.submits.request)
            store.submits.request.errors ??= named
        }
      }),

    focus: (attribute: string) => store.page.focus([store.screen.cellOf(attribute)]),
    flush: () => flush(store),
    reset: (record?: unknown) =>
      store.transactions.run(() => reset(store, record ?? store.saved.tree.read())),
    markSaved: () => store.transactions.run(() => confirm(store, unsaved(store))),
    sync: (record: unknown) => store.transactions.run(() => sync(store, record)),
    validate: async (attributes?: readonly string[]) =>
      (await validate(store, () => scopeOf(store, attributes))).isValid,
    handleSubmit: (onValid: OnValid, onInvalid?: (errors: object) => void) =>
      submitHandler(store, { onValid, onInvalid: () => onInvalid?.(getState().vetErrors) }),
    handleSave: (onValid: OnValid) => submitHandler(store, { onValid, isSave: true }),
  }
}

const hasChangedModel = (draft: Pick<Draft, 'status'> | undefined) => draft?.status === 'committed'

/** Makes one attempt with many edits. Returns the attributes that have changed. */
const attemptEach = <T>(
  store: RemoteStore,
  named: Record<string, T>,
  read: (attribute: string, given: T) => MakeEdit,
): string[] => {
  const done = store.transactions.run((change) => {
    const all = Object.keys(named).map((attribute) => ({
      attribute,
      make: read(attribute, named[attribute]!),
      cell: store.screen.cellOf(attribute),
    }))
    const cells = new Set(all.map((one) => one.cell))
    const isInner = ({ cell }: { cell: Cell }) => cell.depth > 1 && covers(cells, cell.parent)
    const inner = all.filter(isInner)
    const outer = all.filter((one) => !isInner(one))
    // A wrong argument stops the call before any edit. But `a.b` beside `a` has no place until then.
    for (const { attribute, cell } of outer) cellToWrite(store.screen, attribute, cell)
    for (const { make, cell } of outer) editNow(store, make(cell, change.attempt))
    for (const { make, attribute } of inner.sort((a, b) => byDepth(a.cell, b.cell)))
      editNow(store, make(cellToWrite(store.screen, attribute), change.attempt))
    settle(store)
    return change
  })
  return attributesChanged(store, done)
}

const rulesOfCall = (attribute: string, tests: unknown[]): Edit['rules'] => {
  if (!tests.length) return undefined
  return tests
    .flatMap((test) => rulesOf(test, attribute))
    .map((rule, index) => placeRule(rule, `call#${index}`, ''))
}

/** Drops the drafts at and below a cell, and the text in its inputs. */
export const discardAt = (store: RemoteStore, cell: Cell): void => {
  store.transactions.run(() => {
    store.page.notice(cell)
    store.transactions.note('edited', cell)
    discard(store, cell)
  })
}

export const revertAt = (store: RemoteStore, cell: Cell): void => {
  store.transactions.run(() => {
    discardAt(store, cell)
    revertCommits(store, cell)
  })
}

const reset = (store: RemoteStore, record: unknown): void => {
  const isOtherRecord =
    !isEqual(checkedModel(record, 'record'), store.saved.tree.read()) &&
    !isEqual(record, store.initial)
  if (isOtherRecord && store.submits.expectsResult) store.submits.isResultForOldRecord = true
  store.reset(record)
}
