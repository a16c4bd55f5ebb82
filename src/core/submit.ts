/** What pressing Submit does: validate, wait for its turn, send, and focus what is wrong. */
import { isEqual } from '../data/equality.js'
import { isA } from '../data/kinds.js'
import { misuse } from '../data/path.js'
import type { View } from '../engine/cells/view.js'
import type { Drafts } from '../engine/edits/drafts.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Page } from '../engine/page.js'
import type { Relevance } from '../engine/errors/relevance.js'
import type { Transactions } from '../engine/transaction.js'
import type { Validate, Validation } from '../engine/errors/validate.js'
import type { Rulebook } from '../engine/rules/rulebook.js'
import { isActionRedirect, type Replies, type Request } from '../remote/replies.js'
import type { Requests, SubmitPhase } from '../remote/requests.js'
import type { Unsaved } from '../remote/unsaved.js'
import type { SubmitContext } from './types.js'

type OnValid = (model: unknown, context: SubmitContext<unknown>) => unknown

interface SubmitEvent {
  type?: string
  preventDefault?(): void
  target?: unknown
  currentTarget?: { elements?: Iterable<object>; form?: HTMLFormElement | null }
  nativeEvent?: { submitter?: HTMLElement }
  submitter?: HTMLElement
}

export type Submit = ReturnType<typeof createSubmit>

export function createSubmit(
  rules: Rulebook,
  screen: View,
  drafts: Drafts,
  errors: Errors,
  requests: Requests,
  transactions: Transactions,
  page: Page,
  unsaved: Unsaved,
  relevance: Relevance,
  validate: Validate,
  replies: Replies,
) {
  /** The gesture of the last submit. The second click of a double click is the same one. */
  let lastGesture: object | undefined
  let lastForm: HTMLFormElement | undefined
  let sending: Request | undefined

  function handleSubmit(onValid: OnValid) {
    if (typeof onValid !== 'function') {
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
      const gesture = page.gesture() ?? {}
      if (requests.submitPhase || lastGesture === gesture) return
      lastGesture = gesture
      lastForm = form

      const submitter = (event?.nativeEvent ?? event)?.submitter
      const readForm = () =>
        isA(given, 'FormData') ? given : form ? page.formData(form, submitter) : new FormData()
      await submit(readForm, event, onValid)
    }
  }

  async function submit(readForm: () => FormData, event: unknown, onValid: OnValid): Promise<void> {
    const wasReset = transactions.watchForReset()
    const enter = (phase?: SubmitPhase, error?: unknown) =>
      wasReset() || transactions.run(() => requests.setSubmit(phase, error))

    let formData = readForm()
    enter('checking')
    try {
      let { isValid, output } = await validate()
      while (isValid && requests.hasOpen) {
        const shown = screen.read()
        enter('waiting')
        await transactions.until(() => !requests.hasOpen)
        // Meanwhile its user may have gone on, or the server may have refused a value.
        page.notice('')
        const isSame = !unsaved.hasTyped() && isEqual(shown, screen.read())
        if (!isSame) formData = readForm()
        if (wasReset()) return
        if (!isSame || drafts.hasUnsaved || errors.addresses().length)
          ({ isValid, output } = await validate())
      }
      if (!isValid) enter()
      else {
        if (!wasReset() && transactions.run(relevance.dropShownOff)) formData = readForm()
        enter('calling')
        const sent = send(onValid, { formData, event }, output)
        enter('awaiting')
        enter(undefined, await sent)
      }
    } catch (error) {
      enter(undefined, error)
    }
    if (!wasReset()) await focusErrors()
  }

  /** Resolves to the failure that `submitError` should hold, if there is one. */
  async function send(
    onValid: OnValid,
    form: { formData: FormData; event: unknown },
    parsed: Validation['output'],
  ): Promise<unknown> {
    const request = (sending = replies.open(unsaved.parts(), true))
    const { model, changes, patch, reject, accept } = request
    const output = parsed ? parsed.value : model
    let outcome = 'failed'
    const awaited = { model, sentAt: 'lastResult' in rules.config ? Date.now() : undefined }
    requests.awaitResult(awaited)
    try {
      const result = await onValid(model, { ...form, changes, output, patch, reject, accept })
      outcome = request.read(result)
      // It has had its answer, so no form action is under way.
      if ((result !== undefined || request.errors) && requests.awaited === awaited)
        requests.awaitResult({ model })
      if (outcome === 'saved' && !('lastResult' in rules.config)) request.succeed()
      return outcome === 'failed' ? result : undefined
    } catch (error) {
      if (!isActionRedirect(error)) throw error
      // No `lastResult` follows a redirect.
      requests.awaitResult(undefined)
      request.succeed()
    } finally {
      request.giveUp(outcome !== 'saved')
      request.close()
    }
  }

  async function focusErrors(): Promise<void> {
    // React renders first, so that the field is enabled and its error is there to be read out.
    await undefined
    page.focus(errors.places().all.filter(Boolean), lastForm)
  }

  /** After a reset, an `onValid` that never ends must not keep the next request waiting. */
  const abandon = () => sending?.abandon()

  return { handleSubmit, focusErrors, abandon }
}
