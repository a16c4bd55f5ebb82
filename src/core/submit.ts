/** What pressing Submit does: validate, wait for its turn, send, and focus what is wrong. */
import { isA } from '../data/kinds.js'
import { misuse } from '../data/path.js'
import { copyDeep } from '../data/tree.js'
import { flush } from '../engine/edits/typing.js'
import { erringFields } from '../engine/errors/shown.js'
import { validate, type Validation } from '../engine/errors/validate.js'
import { isOnPage } from '../engine/watchers.js'
import { isConnectionLost, isActionRedirect } from '../remote/answers.js'
import { unsaved } from '../remote/changes.js'
import { Request } from '../remote/replies.js'
import type { RemoteStore } from '../remote/store.js'
import type { Awaited, SubmitPhase } from '../remote/submits.js'
import type { SubmitContext } from './types.js'

export type OnValid = (model: unknown, context: SubmitContext<unknown>) => unknown

interface SubmitEvent {
  type?: string
  preventDefault?(): void
  target?: unknown
  currentTarget?: { elements?: Iterable<object>; form?: HTMLFormElement | null }
  nativeEvent?: { submitter?: HTMLElement }
  submitter?: HTMLElement
}

interface Handlers {
  onValid: OnValid
  onInvalid?: (() => void) | undefined
  /** It sends the model as it is, and validates nothing. */
  isSave?: boolean
}

export const submitHandler = (store: RemoteStore, handlers: Handlers) => {
  if (typeof handlers.onValid !== 'function') {
    throw misuse('onValid', 'is no function. Write onSubmit={handleSubmit(save)}.')
  }
  return async (given?: unknown): Promise<void> => {
    const event = given as SubmitEvent | undefined
    // Both are gone by the time the tests have answered, or the form is disabled.
    const target = event?.currentTarget
    const form = (target?.elements ? target : target?.form) as HTMLFormElement | undefined
    // React lets the submit of a form in a portal bubble up to the form around it.
    if (event?.type === 'submit' && form === target && (event.target ?? form) !== form) return
    event?.preventDefault?.()
    const gesture = store.page.gesture() ?? {}
    if (store.submits.phase || store.submits.gesture === gesture) return
    store.submits.gesture = gesture
    store.submits.form = form

    const submitter = (event?.nativeEvent ?? event)?.submitter
    const readForm = () =>
      isA(given, 'FormData') ? given : form ? store.page.formData(form, submitter) : new FormData()
    await submit(store, readForm, event, handlers)
  }
}

const submit = async (
  store: RemoteStore,
  readForm: () => FormData,
  event: unknown,
  { onValid, onInvalid, isSave }: Handlers,
): Promise<void> => {
  const wasReset = store.transactions.watchForReset()
  const enter = (phase?: SubmitPhase, error?: unknown) =>
    wasReset() || store.transactions.run(() => store.submits.enter(phase, error))

  let formData = readForm()
  const readAgain = () => void (formData = readForm())
  const check = () => (isSave ? vetAllEntered(store) : validate(store))
  store.transactions.run(() => store.submits.begin(!isSave))
  try {
    let validation = await check()
    const turn =
      validation.isValid && store.submits.waitForTurn?.(validation, { onValid, check, readAgain })
    if (turn) validation = await turn
    if (wasReset()) return
    if (!validation.isValid) {
      onInvalid?.()
      enter()
    } else {
      if (!isSave && dropUnsentText(store)) readAgain()
      enter('calling')
      const sent = send(store, onValid, { formData, event }, validation.output)
      enter('awaiting')
      enter(undefined, await sent)
    }
  } catch (error) {
    enter(undefined, error)
  }
  if (!wasReset() && !isSave) await focusErrors(store)
}

/** What passes gets into the model, and the rest stays where it is. */
const vetAllEntered = async (store: RemoteStore): Promise<Validation> => {
  const relax = store.runs.hurry()
  flush(store)
  await store.transactions.until(() => !store.drafts.pending.size)
  relax()
  return { isValid: true }
}

/** A field that is turned off but still on the page must show what is sent. Says whether any did not. */
const dropUnsentText = (store: RemoteStore): boolean =>
  store.transactions.run(() => {
    const shown = [...store.drafts.all.values()].filter(
      ({ cell, status }) => status === 'off' && isOnPage(cell),
    )
    for (const { cell } of shown) store.drafts.drop(cell)
    return shown.length > 0
  })

/** Resolves to the failure that `submitError` should hold, if there is one. */
const send = async (
  store: RemoteStore,
  onValid: OnValid,
  form: { formData: FormData; event: unknown },
  parsed: Validation['output'],
): Promise<unknown> => {
  const request = (store.submits.request = new Request(store, unsaved(store), true))
  // A handler may change what it is given, which must not reach the form.
  const [copy, output] = [request.model, parsed ? parsed.value : request.model].map(copyDeep)
  let outcome = 'failed'
  const succeed = () => (request.succeed(), store.submits.conclude(true))
  const awaited: Awaited = (store.submits.awaited = { model: request.model, isOpen: true })
  try {
    const result = await onValid(copy, {
      ...form,
      changes: copyDeep(request.changes) as object,
      output,
      patch: request.patch,
      reject: request.reject,
      accept: request.accept,
    })
    outcome = request.read(result)
    // It has had its answer, so no form action is under way.
    awaited.isOpen = result === undefined && !request.errors
    if (outcome === 'saved' && !('lastResult' in store.rules.config)) succeed()
    return outcome === 'failed' ? result : undefined
  } catch (error) {
    if (!isActionRedirect(error)) {
      if (store.rules.config.onError && !isConnectionLost(error)) store.rules.report(error)
      throw error
    }
    // No `lastResult` follows a redirect.
    store.submits.awaited = undefined
    succeed()
  } finally {
    request.giveUp(outcome !== 'saved')
    request.close()
  }
}

export const focusErrors = async (store: RemoteStore): Promise<void> => {
  // React renders first, so that the field is enabled and its error is there to be read out.
  await undefined
  store.page.focus(
    erringFields(store).filter((cell) => !cell.isRoot),
    store.submits.form,
  )
}
