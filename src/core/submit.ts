import { invalidAddresses } from './errors.js'
import { focusFirst } from './focus.js'
import type { Core } from './internals.js'
import { unitsOf } from './modified.js'
import { misuse } from './path.js'
import { errorsOf, isFailure, openRequest, unsavedUnits } from './request.js'
import { touch } from './touch.js'
import { transact } from './transaction.js'
import type { SubmitContext } from './types.js'
import { validate } from './validate.js'

type OnValid = (model: unknown, context: SubmitContext<unknown>) => unknown

interface SubmitEvent {
  preventDefault?(): void
  currentTarget?: { elements?: Iterable<object>; form?: HTMLFormElement | null }
  nativeEvent?: { submitter?: HTMLElement }
  submitter?: HTMLElement
}

/** The gesture of each store's last submit. The second click of a double click is the same one. */
const gestures = /* @__PURE__ */ new WeakMap<Core, object>()

export function handleSubmit(core: Core, onValid: OnValid) {
  if (typeof onValid !== 'function') {
    throw misuse('onValid', 'is no function. Write onSubmit={handleSubmit(save)}.')
  }
  return async (given?: unknown): Promise<void> => {
    const event = given as SubmitEvent | undefined
    event?.preventDefault?.()
    const gesture = core.gesture?.() ?? {}
    if (core.isSubmitting || gestures.get(core) === gesture) return
    gestures.set(core, gesture)

    // Both are gone by the time the tests have answered, or the form is disabled.
    const target = event?.currentTarget
    const form = (target?.elements ? target : target?.form) as HTMLFormElement | undefined
    const formData =
      given instanceof FormData ? given : formDataOf(form, (event?.nativeEvent ?? event)?.submitter)

    const { epoch } = core
    const setStatus = (isSubmitting: boolean, submitError?: unknown) => {
      if (epoch !== core.epoch) return
      transact(core, () => {
        Object.assign(core, { isSubmitting, submitError })
        touch(core)
      })
    }

    setStatus(true)
    try {
      const isValid = await validate(core)
      setStatus(false, isValid ? await send(core, onValid, { formData, event }) : undefined)
    } catch (error) {
      setStatus(false, error)
    }
    // React renders first, so that the field is enabled and its error is there to be read out.
    await undefined
    if (epoch === core.epoch)
      focusFirst(core, invalidAddresses(core).filter(Boolean), form?.elements)
  }
}

function formDataOf(form: HTMLFormElement | undefined, submitter: HTMLElement | undefined) {
  const formData = form ? new FormData(form, submitter) : new FormData()
  // Bound inputs complete the data in this event, which jsdom does not send.
  if (form && typeof FormDataEvent === 'undefined') {
    form.dispatchEvent(Object.assign(new Event('formdata'), { formData }))
  }
  return formData
}

/** Resolves to the failure that `submitError` should hold, if there is one. */
async function send(core: Core, onValid: OnValid, context: { formData: FormData; event: unknown }) {
  const units = unitsOf(core, [...unsavedUnits(core), ...core.resend])
  const request = openRequest(core, units)
  const { epoch } = core
  let hasFailed = true
  const { model, changes, reject, accept } = request
  core.submitted = model
  try {
    const result = await onValid(model, { ...context, changes: changes as object, reject, accept })
    hasFailed = isFailure(result) || !!request.errors
    if (isFailure(result)) {
      const errors = errorsOf(result)
      if (!errors) return result
      reject(errors)
    } else if (!('lastResult' in core.config)) request.succeed()
  } finally {
    const open = request.giveUp()
    if (epoch === core.epoch) core.resend = hasFailed ? open : []
  }
}
