/** What a keystroke and leaving an input do. A keystroke runs no test unless an error is showing. */
import { isEmpty, isEqual } from '../../data/equality.js'
import type { Cell } from '../cells/cell.js'
import { layersOf } from '../cells/layers.js'
import { cellToWrite } from '../cells/locate.js'
import { View } from '../cells/view.js'
import { shownAt } from '../errors/shown.js'
import { testField } from '../errors/test-model.js'
import { editNow } from './short-way.js'
import { isFromSchema, UNREADABLE, type Failure } from '../rules/failure.js'
import type { Store } from '../store.js'
import { readText, writeText, type Entered, type Reading } from '../shapes/text.js'
import { watchersAt } from '../watchers.js'
import { settle } from './settle.js'

export interface Timing {
  /** When typed text is vetted. `'blur'`, which includes Enter, or `config.commitOn`, by default. */
  commitOn?: 'blur' | 'change' | undefined
  /** Also vets typed text after a pause of this many milliseconds. */
  debounce?: number | undefined
}

/** The text that an input shows when nobody is typing in it. */
export const settledText = (store: Store, cell: Cell, inputType?: string): string =>
  store.drafts.get(cell)?.text ?? writeText(store, cell, store.screen.read(cell), inputType)

/** Notes what an input now holds. Errors that stop applying go, and no new one appears. */
export const noteTyping = (store: Store, cell: Cell, entered: Entered): void => {
  store.transactions.run(() => {
    const draft = store.drafts.get(cell)
    // Text that is back at what it was is no edit.
    const isBack =
      !draft && !entered.parsed && entered.text === settledText(store, cell, entered.inputType)
    if (isBack && !answersIssue(store, cell, entered) && !store.typed.get(cell)?.isVetted)
      return store.typed.end(cell)

    const linked = draft?.reach.filter((near) => store.errors.onScreen.at(near).length) ?? []
    const muted = [cell, ...linked]
    const isShowing = muted.some((near) => shownAt(store, near).length)
    const applies = isShowing
      ? stillApplies(store, cell, readText(store, cell, entered))
      : undefined
    for (const near of muted) store.errors.mute(near, cell, applies)
    store.typed.set(cell, entered)
  })
}

/** The same text may answer a schema's issue: it wants another blank, or another variant's type. */
const answersIssue = (store: Store, cell: Cell, entered: Entered): boolean => {
  const { inModel, onScreen } = store.errors
  if (entered.text === '') return inModel.at(cell).some(isFromSchema)
  const hasIssue = [...onScreen.at(cell), ...inModel.at(cell)].some(isFromSchema)
  return hasIssue && !isEqual(readText(store, cell, entered).value, store.screen.read(cell))
}

/**
 * `noteTyping` for most keystrokes, which only change text that nothing shows and so need no
 * transaction. Returns false, having done nothing, for any other.
 */
export const typeOn = (store: Store, cell: Cell, text: string): boolean => {
  const entry = store.typed.get(cell)
  if (!text || entry?.text === undefined || entry.parsed || entry.isVetted) return false
  if (
    store.transactions.isFollowed ||
    vetsEachKey(store) ||
    store.drafts.get(cell) ||
    store.errors.hasWithin(cell)
  )
    return false
  if (watchersAt(cell).some((watcher) => watcher.showsText)) return false
  if (text === settledText(store, cell, entry.inputType)) return false
  store.typed.amend(entry, { text })
  return true
}

/** Says whether an error would still be true with this reading in its input. */
const stillApplies = (store: Store, cell: Cell, { value, unreadable, emptied }: Reading) => {
  const layers = layersOf(store.drafts.all)
  if (!unreadable) layers.set(cell, { value, order: store.drafts.get(cell)?.order })
  const view = new View(store.model, layers)
  store.runs.startPass()

  return ({ id, cell: erring, tested, ruleId, isAsync, code }: Failure): boolean => {
    if (id === UNREADABLE) return tested !== cell || !!unreadable
    // Asking a server again is not a keystroke's job, and its answer was about the old text.
    if (!ruleId || isAsync || (emptied && code === 'schema')) return erring !== cell
    if (unreadable) return true
    const failed = store.rules
      .rulesAt(view, tested, store.drafts.get(tested)?.rules)
      .filter((rule) => rule.id === ruleId)
      .map((rule) => ({ ...rule, times: undefined }))
    return store.tester
      .test({ view, tested, rules: failed })
      .failures.some((again) => again.id === id)
  }
}

/**
 * Vets what was typed. When its user has `left`, that is an attempt and the typing ends. After a
 * `pause` the text stays as it is; while the user is `away` in another window, so do the errors.
 */
export const vetTyped = (
  store: Store,
  cell: Cell,
  when: 'left' | 'pause' | 'away' = 'left',
): void => {
  const entry = store.typed.get(cell)
  const hasLeft = when === 'left'
  if (!entry && !(hasLeft && store.errors.waitsFor(cell))) return
  store.transactions.run((one) => {
    if (when !== 'away') store.errors.unmute(cell)
    if (hasLeft) store.errors.reveal(cell)
    if (entry?.isVetted === false) {
      const made = {
        ...readText(store, cell, entry),
        cell,
        attempt: hasLeft ? one.attempt : undefined,
      }
      const wasWrong = store.drafts.get(cell)?.status === 'rejected'
      // An input may be bound to a row that its list lacks, where the text would be lost unnoticed.
      if (!store.screen.has(cell))
        store.rules.guard(() => cellToWrite(store.screen, store.screen.attributeOf(cell), cell))
      const draft = editNow(store, made, { keepsTyping: !hasLeft })
      store.typed.amend(entry, { isVetted: true })
      // Back at the model's value no test has run, but the blank that it started as may be wrong too.
      if (wasWrong && when !== 'away') {
        settle(store)
        if (draft?.status !== 'committed' && !store.drafts.get(cell)) testField(store, cell)
      }
    } else if (entry && hasLeft) {
      const draft = store.drafts.get(cell)
      if (draft) store.drafts.retry(draft, one.attempt)
      store.typed.end(cell)
    }
  })
}

/** What the config says for an input without a timing of its own. */
const vetsEachKey = ({ rules: { config }, errors }: Store): boolean =>
  config.commitOn ? config.commitOn === 'change' : config.showErrors === 'submit' && !errors.isQuiet

/** Vets a keystroke now or after a pause, if the timing asks for that. */
export const vetSoon = (store: Store, cell: Cell, { commitOn, debounce }: Timing = {}): void => {
  const entry = store.typed.get(cell)
  const vet = () => store.typed.get(cell) === entry && vetTyped(store, cell, 'pause')
  if (!entry) return
  if (debounce) setTimeout(vet, debounce)
  else if (commitOn ? commitOn === 'change' : vetsEachKey(store)) vet()
}

/** Leaves one input for another. If that one is empty, it gets no error before it has been left too. */
export const moveOn = (store: Store, from: Cell, to: Cell): void => {
  if (!store.typed.get(from)) return vetTyped(store, from)
  store.transactions.run(() => {
    vetTyped(store, from)
    if (isEmpty(store.screen.read(to))) store.errors.mute(to, to)
    store.rules.compiled.links?.moveOn(store, from, to)
  })
}

/** Vets all that is typed, and the text that has come without an event. */
export const flush = (store: Store, why?: 'away' | 'validation'): void => {
  store.transactions.run(() => {
    store.page.notice(store.root, why === 'validation')
    for (const cell of store.typed.all.keys()) vetTyped(store, cell, why === 'away' ? why : 'left')
  })
}
