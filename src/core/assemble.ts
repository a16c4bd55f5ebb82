/** Makes the owners of a store's state, and hands each step the ones that it needs. */
import { isEqual, isPlain } from '../data/equality.js'
import { Layers } from '../engine/cells/layers.js'
import { Tree } from '../engine/cells/lazy-tree.js'
import { misuse, outermost } from '../data/path.js'
import { getIn } from '../data/tree.js'
import { View, viewOf } from '../engine/cells/view.js'
import { createBlanks } from '../engine/edits/blanks.js'
import { Bounds } from '../engine/edits/bounds.js'
import { createCompletion } from '../engine/edits/completion.js'
import { Drafts, type Draft } from '../engine/edits/drafts.js'
import { createEditor } from '../engine/edits/editor.js'
import { createEmptying } from '../engine/edits/emptying.js'
import { Errors } from '../engine/errors/errors.js'
import { createFields } from '../engine/fields.js'
import { createFit } from '../engine/edits/fit.js'
import { createHiding } from '../engine/edits/hiding.js'
import { createJudge } from '../engine/edits/judge.js'
import { unboundPage } from '../engine/page.js'
import { createProbe } from '../engine/edits/probe.js'
import { createReach } from '../engine/edits/reach.js'
import { createRelevance } from '../engine/errors/relevance.js'
import { createSettle } from '../engine/edits/settle.js'
import { Transactions, type Change } from '../engine/transaction.js'
import { TypedTexts } from '../engine/edits/typed-texts.js'
import { createTyping } from '../engine/edits/typing.js'
import { createValidate } from '../engine/errors/validate.js'
import { Watchers } from '../engine/watchers.js'
import { Outputs } from '../engine/rules/outputs.js'
import { Rulebook, type Config } from '../engine/rules/rulebook.js'
import { Runs } from '../engine/rules/runs.js'
import { Tester } from '../engine/rules/tester.js'
import { Conflicts } from '../remote/conflicts.js'
import { createGoingBack } from '../engine/edits/going-back.js'
import { createLastResult } from '../remote/last-result.js'
import { createMerge } from '../remote/merge.js'
import { createOutdated } from '../engine/errors/outdated.js'
import { createRefusals } from '../remote/refusals.js'
import { createReplies } from '../remote/replies.js'
import { Requests } from '../remote/requests.js'
import { Saved } from '../engine/saved.js'
import { createSource } from '../remote/source.js'
import { createUnsaved } from '../remote/unsaved.js'
import { AttributeTypes } from '../engine/shapes/types.js'
import { createTexts } from '../engine/shapes/text.js'
import { createEditActions } from './actions.js'
import { createConfigFollower } from './follow-config.js'
import type { Ports } from './ports.js'
import { createReview } from './review.js'
import { createState } from './state.js'
import { createSubmit } from './submit.js'

function checkedModel(model: unknown, name: string): unknown {
  if (isPlain(model)) return model
  throw misuse(name, 'must be a plain object. For an instance of a class, use vetObject.')
}

// oxfmt-ignore
export function assemble(initial: unknown, config: Config) {
  // The owners.
  const model = new Tree(checkedModel(initial, 'initial'))
  const layers = new Layers<Draft>()
  const screen = new View(model, layers)
  const page = unboundPage(screen)
  const rules = new Rulebook(config)
  const watchers = new Watchers()
  const transactions: Transactions = new Transactions(rules, model, watchers, {
    gesture: () => page.gesture(),
    settle: () => settle(),
    close,
    commitCall,
  })
  const drafts = new Drafts(layers, transactions)
  const fields = createFields(rules, screen, watchers)
  const errors = new Errors(rules, screen, drafts, fields, transactions)
  const typed = new TypedTexts(errors, transactions)
  const saved = new Saved(initial, model, transactions)
  const conflicts = new Conflicts(transactions)
  const requests = new Requests(transactions)
  const outputs = new Outputs()
  const bounds = new Bounds()
  const types = new AttributeTypes(rules, screen, saved.tree, outputs, initial)
  const runs = new Runs(rules, model, screen, (answered) => transactions.run(() => drafts.resume(answered)))
  const tester = new Tester(rules, runs, outputs, (tested, below, value) =>
    types.placeIssue(tested, below, value, isShown))

  // The steps of an edit.
  const texts = createTexts(rules, types, model, screen)
  const reach = createReach(rules, model, screen, drafts)
  const outdated = createOutdated(rules, model, screen, errors, types, reach)
  const unsaved = createUnsaved(rules, model, drafts, typed, errors, saved, conflicts, requests, types, reach, outdated)
  const emptying = createEmptying(screen, drafts, typed, saved.tree, types, fields, bounds)
  const editor = createEditor(model, screen, drafts, typed, errors, runs, types, unsaved, emptying)
  const probe = createProbe(rules, tester, model)
  const hiding = createHiding(screen, types, probe)
  const completion = createCompletion(model, drafts, types, fields, bounds, createJudge(rules, tester, model, errors, hiding))
  const fit = createFit(model, screen, drafts, errors, transactions, reach, completion.judge)
  const blanks = createBlanks(model, screen, drafts, types, probe)
  const relevance = createRelevance(rules, tester, runs, model, screen, drafts, types, watchers, fields)
  const settle = createSettle(rules, tester, runs, model, screen, drafts, errors, transactions, reach, fit, blanks, relevance)
  const typing = createTyping(rules, tester, runs, model, screen, drafts, typed, errors, transactions, watchers, page, texts, editor, settle)
  const validate = createValidate(rules, tester, runs, model, screen, drafts, errors, transactions, reach, typing.flush)

  // The steps between the store and a server.
  const goingBack = createGoingBack(rules, runs, model, screen, drafts, errors, saved, types, transactions, reach, fit, outdated)
  const refusals = createRefusals(model, screen, drafts, errors, unsaved, outdated, goingBack)
  const merge = createMerge(model, screen, drafts, typed, errors, saved, conflicts, requests, types, transactions, goingBack)
  const replies = createReplies(model, saved, conflicts, requests, transactions, unsaved, refusals, merge)
  const showResult = createLastResult(rules, model, screen, drafts, typed, errors, saved, requests, texts, editor, settle, merge, refusals, replies)
  const submit = createSubmit(rules, screen, drafts, errors, requests, transactions, page, unsaved, relevance, validate, replies)

  const review = createReview(rules, runs, screen, drafts, errors, transactions, types, texts, settle)
  const follower = createConfigFollower(rules, errors, requests, transactions, review, createSource(saved, requests, merge), showResult, submit.focusErrors)
  const { actions, discardAt, revertAt } = createEditActions(screen, drafts, errors, transactions, page, texts, editor, settle, goingBack, changedIn)
  const state = createState(model, screen, drafts, errors, saved, conflicts, requests, transactions, unsaved)

  /** A field may be about to mount, so only a validation takes it for missing. */
  function isShown(address: string): boolean | undefined {
    const shows = watchers.shows(address)
    return shows || runs.isUrgent ? shows : undefined
  }

  let wasDirty = false
  function close({ committed, touched }: Change): void {
    saved.recount(committed)
    conflicts.endUnless(unsaved.isEdited, touched)
    if (wasDirty !== (wasDirty = unsaved.isDirty())) transactions.touch()
  }

  function changedIn({ committed, previous }: Pick<Change, 'committed' | 'previous'>): string[] {
    return outermost(committed.map(({ address }) => address)).filter(
      (address) => !previous || !isEqual(getIn(previous, address), model.peek(address)))
  }

  function commitCall(change: Change) {
    if (!rules.config.onCommit) return undefined
    const attributes = changedIn(change).map((address) => screen.attributeOf(address))
    if (!attributes.length) return undefined
    const commit = { model: model.read(), previous: change.previous, attributes }
    return () => rules.guard(() => rules.config.onCommit?.(commit), attributes[0])
  }

  function reset(record = saved.tree.read()): void {
    const isOtherRecord = !isEqual(checkedModel(record, 'record'), saved.tree.read()) && !isEqual(record, initial)
    if (isOtherRecord && requests.expectsResult) requests.disownNextResult()
    // An input that holds text which the store has not heard of must be rewritten too.
    page.notice('')
    model.write('', record)
    saved.reset(record)
    submit.abandon()
    runs.forgetAll()
    conflicts.endWithin('')
    for (const owner of [drafts, typed, errors, types, tester, requests, completion]) owner.reset()
    transactions.noteReset()
  }

  const store = {
    ...state,
    ...actions,
    flush: () => typing.flush(),
    reset: (record?: unknown) => transactions.run(() => reset(record ?? undefined)),
    markSaved: () => transactions.run(() => replies.confirm({ model: model.read(), parts: unsaved.parts() })),
    sync: (record: unknown) => transactions.run(() => merge.sync(record)),
    validate: async (attributes?: readonly string[]) => (await validate(attributes)).isValid,
    handleSubmit: submit.handleSubmit,
  }

  const ports: Ports = {
    reader: { rules, model, screen, drafts, typed: typed.all, errors, saved, conflicts: conflicts.all, types, texts,
      testedWithin: reach.testedWithin, linkedTo: unsaved.linkedTo, testerUsing: (outcomes) => tester.using(outcomes) },
    events: transactions,
    watchers,
    typing: { ...typing, discard: discardAt },
    editing: {
      ...editor,
      revert: revertAt,
      settle,
      validate,
      changedIn,
      moveRow: (draft, order) => drafts.change(draft, { order }),
      setErrors: (address, messages) => errors.setOutside(address, messages),
      addConflict: (address, value) => conflicts.add(address, value),
      overwrite: (address, value) => (fit.write(address, value), saved.noteMoved(address)),
      setSaved: (record) => saved.take(record),
      merge: merge.merge,
      refuse: (named) => refusals.refuse(viewOf(model.read()), named),
      confine: (allows) => bounds.confine(allows),
      hurry: () => runs.hurry(),
      skipWarnings: () => tester.skipWarnings(),
    },
    saving: { requests, unsaved, open: replies.open, preparePatch: replies.preparePatch },
    host: { ...follower, connect: (own) => void Object.assign(page, own) },
  }
  return { store, ports }
}
