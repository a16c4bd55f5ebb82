import { useState, type SyntheticEvent } from 'react'
import { useVet } from 'use-vet'
import { VetDevtools } from 'use-vet/devtools'
import { Page } from '../shared/page'
import { ErrorSummary } from './error-summary'
import { Field, Terms } from './fields'
import { presentOrder, type Order } from './models'
import { Parts } from './parts'
import { isTaken, placeOrder } from './server'

const { initial, config, split } = presentOrder(isTaken)

/** One flat form over three models, saved by a button. */
export function OrderPage() {
  const form = useVet(initial, { ...config, onError: (error) => console.info(error) })
  const [placed, setPlaced] = useState<Order>()

  const save = form.handleSubmit(async (order) => {
    const result = await placeOrder(order)
    if (result.ok) setPlaced(order)
    // If it is not `ok`, its errors show on their fields.
    return result
  })

  function submit(event: SyntheticEvent) {
    event.preventDefault()
    if (!placed) void save(event)
  }

  function startOver() {
    setPlaced(undefined)
    form.reset(initial)
    form.focus('name')
  }

  return (
    <Page
      name="order"
      title={
        <>
          One form, <em>three models.</em>
        </>
      }
      intro="An account, an address and credentials keep their own tests. The form shows them flat, and hands each its part."
    >
      <div className="columns">
        <form className="card order" aria-label="Complete order" noValidate onSubmit={submit}>
          {form.submitCount > 0 && <ErrorSummary form={form} />}
          <fieldset className="fields">
            <legend>Account</legend>
            <Field form={form} attribute="name" label="Name" autoComplete="name" wide />
          </fieldset>
          <fieldset className="fields">
            <legend>Address</legend>
            <Field form={form} attribute="line1" label="Line 1" autoComplete="address-line1" />
            <Field
              form={form}
              attribute="line2"
              label="Line 2 (optional)"
              autoComplete="address-line2"
            />
            <Field form={form} attribute="city" label="City" autoComplete="address-level2" wide />
            <Field form={form} attribute="state" label="State" autoComplete="address-level1" />
            <Field form={form} attribute="zipCode" label="Zip code" autoComplete="postal-code" />
          </fieldset>
          <fieldset className="fields">
            <legend>Credentials</legend>
            <Field
              form={form}
              attribute="username"
              label="Username"
              autoComplete="username"
              hint="Checked with the server. Try luigi."
              wide
            />
            <Field
              form={form}
              attribute="password"
              label="Password"
              type="password"
              autoComplete="new-password"
            />
            <Field
              form={form}
              attribute="passwordConfirmation"
              label="Password confirmation"
              type="password"
              autoComplete="new-password"
            />
          </fieldset>
          <div className="finish">
            <Terms form={form} />
            <button className="primary" aria-disabled={form.isSubmitting || !!placed}>
              Complete order
            </button>
            {placed && (
              <button type="button" onClick={startOver}>
                Start another
              </button>
            )}
          </div>
          <p className="error" role="alert">
            {form.submitError
              ? 'The order could not be sent. Please try again.'
              : form.vetErrors['']?.[0]}
          </p>
        </form>
        <div className="beside">
          <div className="card watch">
            <p>See what is in the model, what is still a draft, and why.</p>
            <VetDevtools form={form} />
          </div>
          <Parts parts={placed && split(placed)} isSending={form.isSubmitting} />
        </div>
      </div>
    </Page>
  )
}
