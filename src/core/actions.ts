/** The actions that edit. Each checks its arguments and runs in one transaction. */
import { byDepth, misuse, outermost } from '../data/path.js'
import type { View } from '../engine/cells/view.js'
import { BLOCK, type Draft, type Drafts, type Edit } from '../engine/edits/drafts.js'
import type { Editor } from '../engine/edits/editor.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Page } from '../engine/page.js'
import type { Settle } from '../engine/edits/settle.js'
import type { Change, Transactions } from '../engine/transaction.js'
import { placeRule } from '../engine/rules/compile.js'
import { rulesOf } from '../engine/rules/rule.js'
import type { GoingBack } from '../engine/edits/going-back.js'
import type { Texts } from '../engine/shapes/text.js'

type MakeEdit = (address: string) => Omit<Edit, 'address'>

export type EditActions = ReturnType<typeof createEditActions>

export function createEditActions(
  screen: View,
  drafts: Drafts,
  errors: Errors,
  transactions: Transactions,
  page: Page,
  texts: Texts,
  editor: Editor,
  settle: Settle,
  goingBack: GoingBack,
  changedIn: (change: Change) => string[],
) {
  /** Makes an attempt with an edit. Returns its draft, settled. */
  const attemptAt = (attribute: string, make: MakeEdit) =>
    transactions.run(({ attempt }): Draft | undefined => {
      const address = screen.locate(attribute)
      return editor.edit(Object.assign(make(address), { address, attempt }))
    })

  /** Makes one attempt with many edits. Returns the attributes that have changed. */
  function attemptEach<T>(
    named: Record<string, T>,
    read: (at: string, one: T) => MakeEdit,
    origin?: unknown,
  ) {
    const done = transactions.run((change) => {
      const { attempt } = change
      const makers = new Map(Object.entries(named).map(([at, one]) => [at, read(at, one)]))
      const edit = (attribute: string, address = screen.locate(attribute)) =>
        editor.edit(Object.assign(makers.get(attribute)!(address), { address, attempt, origin }))
      const attributes = [...makers.keys()]
      // A refused path stops the call before any edit. One within another has no place until then.
      const first = new Map(outermost(attributes).map((one) => [one, screen.locate(one)]))
      for (const [one, address] of first) edit(one, address)
      for (const one of attributes.filter((each) => !first.has(each)).sort(byDepth)) edit(one)
      settle()
      return change
    })
    return changedIn(done).map((address) => screen.attributeOf(address))
  }

  function readerOf(attribute: string, text: string): MakeEdit {
    if (typeof text === 'string') return (address) => texts.read(address, { text })
    throw misuse(attribute, 'was given no text. For a value, use vet.')
  }

  const attemptWith = (attribute: string, value: unknown, tests: unknown[]) =>
    attemptAt(attribute, () => ({ value, rules: rulesOfCall(attribute, tests) }))

  function discardAt(address: string): void {
    transactions.run(() => {
      page.notice(address)
      editor.discard(address)
    })
  }

  function revertAt(address: string): void {
    transactions.run(() => {
      discardAt(address)
      goingBack.revert(address)
    })
  }

  const actions = {
    vet: (attribute: string, value: unknown, ...tests: unknown[]) =>
      !!attemptWith(attribute, value, tests)?.didChange,

    async vetAsync(attribute: string, value: unknown, ...tests: unknown[]) {
      const draft = attemptWith(attribute, value, tests)
      if (draft) await transactions.until(() => !drafts.pending.has(draft))
      return !!draft?.didChange
    },

    vetText(attribute: string, text: string) {
      const read = readerOf(attribute, text)
      return !!attemptAt(attribute, read)?.didChange
    },

    vetEach: (values: Record<string, unknown>) =>
      attemptEach(values, (_, value) => () => ({ value })),

    vetTextEach: (named: Record<string, string>) => attemptEach(named, readerOf, BLOCK),

    discard: (attribute = '') => discardAt(screen.addressOf(attribute)),
    revert: (attribute = '') => revertAt(screen.addressOf(attribute)),

    setErrors: (named: object) =>
      transactions.run(() => {
        // Two names may lead to one attribute.
        const all = new Map<string, unknown[]>()
        for (const [attribute, messages] of Object.entries(named)) {
          const address = screen.nearestAddress(attribute)
          all.set(address, (all.get(address) ?? []).concat(messages ?? []))
        }
        for (const [address, messages] of all) errors.setOutside(address, messages)
      }),

    focus: (attribute: string) => page.focus([screen.addressOf(attribute)]),
  }
  return { actions, discardAt, revertAt }
}

function rulesOfCall(attribute: string, tests: unknown[]): Edit['rules'] {
  if (!tests.length) return undefined
  return tests
    .flatMap((test) => rulesOf(test, attribute))
    .map((rule, index) => {
      if (rule.include) throw misuse(attribute, 'has includeTests in a call. Put it in the config.')
      return placeRule(rule, `call#${index}`, '')
    })
}
