/** What a keystroke and leaving an input do. A keystroke runs no test unless an error is showing. */
import { isEmpty, isEqual } from '../../data/equality.js'
import { Layers, type Layer } from '../cells/layers.js'
import type { Tree } from '../cells/lazy-tree.js'
import { View } from '../cells/view.js'
import { resolveLink } from '../rules/compile.js'
import { isFromSchema, UNREADABLE, type Failure } from '../rules/failure.js'
import type { Rulebook } from '../rules/rulebook.js'
import type { Runs } from '../rules/runs.js'
import type { Tester } from '../rules/tester.js'
import type { Entered, Reading, Texts } from '../shapes/text.js'
import type { Drafts } from './drafts.js'
import type { Editor } from './editor.js'
import type { Errors } from '../errors/errors.js'
import type { Page } from '../page.js'
import type { Settle } from './settle.js'
import type { Transactions } from '../transaction.js'
import type { TypedTexts } from './typed-texts.js'
import type { Watchers } from '../watchers.js'

export interface Timing {
  /** When typed text is vetted. `'blur'`, which includes Enter, by default. */
  commitOn?: 'blur' | 'change' | undefined
  /** Also vets typed text after a pause of this many milliseconds. */
  debounce?: number | undefined
}

export type Typing = ReturnType<typeof createTyping>

export function createTyping(
  rules: Rulebook,
  tester: Tester,
  runs: Runs,
  model: Tree,
  screen: View,
  drafts: Drafts,
  typed: TypedTexts,
  errors: Errors,
  transactions: Transactions,
  watchers: Watchers,
  page: Page,
  texts: Texts,
  editor: Editor,
  settle: Settle,
) {
  /** The text that an input shows when nobody is typing in it. */
  const settledText = (address: string, inputType?: string): string =>
    drafts.get(address)?.text ?? texts.format(address, screen.read(address), inputType)

  /** Notes what an input now holds. Errors that stop applying go, and no new one appears. */
  function type(address: string, entered: Entered): void {
    transactions.run(() => {
      const draft = drafts.get(address)
      // Text that is back at what it was is no edit.
      const isBack =
        !draft && !entered.parsed && entered.text === settledText(address, entered.inputType)
      if (isBack && !isAnswer(address, entered) && !typed.all.get(address)?.isVetted)
        return typed.end(address)

      const linked = draft?.reach.filter((near) => errors.onScreen.at(near).length) ?? []
      const muted = [address, ...linked]
      const isShowing = muted.some((near) => errors.shownAt(near).length)
      const applies = isShowing ? stillApplies(address, texts.read(address, entered)) : undefined
      for (const near of muted) errors.mute(near, address, applies)
      typed.set(address, entered)
    })
  }

  /** The same text may answer a schema's issue: it wants another blank, or another variant's type. */
  function isAnswer(address: string, entered: Entered): boolean {
    if (entered.text === '') return errors.inModel.at(address).some(isFromSchema)
    const hasIssue = [errors.onScreen, errors.inModel].some((all) =>
      all.at(address).some(isFromSchema),
    )
    return hasIssue && !isEqual(texts.read(address, entered).value, screen.read(address))
  }

  /**
   * `type` for most keystrokes, which only change text that nothing shows and so need no
   * transaction. Returns false, having done nothing, for any other.
   */
  function typeOn(address: string, text: string): boolean {
    const entry = typed.all.get(address)
    if (!text || entry?.text === undefined || entry.parsed || entry.isVetted) return false
    if (transactions.isFollowed || drafts.get(address) || errors.mayShowAt(address)) return false
    if (watchers.at(address).some(showsText)) return false
    if (text === settledText(address, entry.inputType)) return false
    typed.retype(entry, text)
    return true
  }

  /** Says whether an error would still be true with this reading in its input. */
  function stillApplies(address: string, reading: Reading) {
    const { value, unreadable, emptied } = reading
    const layers = new Layers<Layer>()
    for (const [at, draft] of drafts.all) layers.set(at, draft)
    if (!unreadable) layers.set(address, { value, order: drafts.get(address)?.order })
    const view = new View(model, layers)
    runs.startPass()

    return ({ id, address: at, tested, ruleId, isAsync, code }: Failure): boolean => {
      if (id === UNREADABLE) return tested !== address || !!unreadable
      // Asking a server again is not a keystroke's job, and its answer was about the old text.
      if (!ruleId || isAsync || (emptied && code === 'schema')) return at !== address
      if (unreadable) return true
      const failed = rules
        .rulesAt(view, tested, drafts.get(tested)?.rules)
        .filter((rule) => rule.id === ruleId)
        .map((rule) => ({ ...rule, times: undefined }))
      return tester.test(view, tested, failed).failures.some((again) => again.id === id)
    }
  }

  /**
   * Vets what was typed. When its user has `left`, that is an attempt and the typing ends. After a
   * `pause` the text stays as it is; while the user is `away` in another window, so do the errors.
   */
  function vetTyped(address: string, when: 'left' | 'pause' | 'away' = 'left'): void {
    const entry = typed.all.get(address)
    const hasLeft = when === 'left'
    if (!entry && !(hasLeft && errors.waitsFor(address))) return
    transactions.run(({ attempt }) => {
      if (when !== 'away') errors.unmute(address)
      if (hasLeft) errors.reveal(address)
      if (entry?.isVetted === false) {
        const edit = {
          ...texts.read(address, entry),
          address,
          attempt: hasLeft ? attempt : undefined,
        }
        editor.edit(edit, { keepsTyping: !hasLeft })
        typed.markVetted(entry)
      } else if (entry && hasLeft) {
        const draft = drafts.get(address)
        if (draft) drafts.retry(draft)
        typed.end(address)
      }
    })
  }

  /** Vets a keystroke now or after a pause, if the timing asks for that. */
  function vetSoon(address: string, { commitOn, debounce }: Timing = {}): void {
    const entry = typed.all.get(address)
    const vet = () => typed.all.get(address) === entry && vetTyped(address, 'pause')
    if (!entry) return
    if (debounce) setTimeout(vet, debounce)
    else if (commitOn === 'change') vet()
  }

  /**
   * Leaves one input for another, and holds back the errors that would scold its user for what they
   * are about to type there.
   */
  function moveOn(from: string, to: string): void {
    if (!typed.all.has(from)) return vetTyped(from)
    transactions.run(() => {
      vetTyped(from)
      const confirmations = (tested: string) =>
        rules.rulesAt(screen, tested).filter((rule) => rule.code === 'isConfirmedBy' && rule.links)
      const mismatch = confirmations(from).find(
        (rule) => resolveLink(rule.links![0]!, rule, from, screen) === to,
      )
      if (mismatch || isEmpty(screen.read(to)) || confirmations(to).length) errors.mute(to, to)
      if (!mismatch) return
      // The other errors of the input just left do show, so they have to be found first.
      settle()
      errors.mute(from, to, ({ ruleId }) => ruleId !== mismatch.id)
    })
  }

  /** Has the inputs look for text that has come without an event. */
  const notice = () => transactions.run(() => page.notice(''))

  function flush(when: 'left' | 'away' = 'left'): void {
    transactions.run(() => {
      notice()
      for (const address of typed.all.keys()) vetTyped(address, when)
    })
  }

  return { settledText, type, typeOn, vetTyped, vetSoon, moveOn, notice, flush }
}

const showsText = (watcher: { showsText?: boolean }) => watcher.showsText
