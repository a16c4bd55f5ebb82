import { act, fireEvent, render, screen, within } from '@testing-library/react'
import { StrictMode } from 'react'
import { createVet, useVetField } from 'use-vet'
import { VetDevtools } from 'use-vet/devtools'

export const HIDDEN = '••••••'

export function Field({ form, attribute, type = undefined }) {
  return <input aria-label={attribute} {...useVetField(form, attribute, { type }).inputProps} />
}

export const press = (name) => fireEvent.click(screen.getByText(name, { selector: 'button' }))
export const panel = () => screen.getByLabelText('Vet devtools')
export const filterBy = (value) =>
  fireEvent.change(screen.getByLabelText('Filter'), { target: { value } })

const textOf = (element) => element.textContent.trim()
const headers = () => [...panel().querySelectorAll('th[scope=row]')]

export const attributes = () => headers().map(textOf)

/** Saved, model and draft, and then what is said of the attribute, if anything. */
export function cellsOf(attribute) {
  const header = headers().find((one) => textOf(one) === attribute)
  return [...header.closest('tbody').querySelectorAll('td')].map(textOf)
}

/** The timeline's entries without their times, oldest first. */
export function timeline() {
  press('Timeline')
  const entries = within(panel()).queryAllByRole('listitem')
  return entries.map((entry) => textOf(entry).slice(0, -8).trim()).reverse()
}

/** The markup of both views. */
export function everything() {
  return ['Timeline', 'Attributes'].map((view) => (press(view), panel().outerHTML)).join()
}

/** Opens the devtools on a new store, whose actions are wrapped in `act`. */
export function watch(initial, config = undefined, fields = (_form) => null) {
  const store = createVet(initial, config)
  const page = (content) => (
    <StrictMode>
      {content(store)}
      <VetDevtools form={store} />
    </StrictMode>
  )
  const { rerender } = render(page(fields))
  press('Vet devtools')
  const actions = Object.entries(store).map(([name, action]) => [
    name,
    (...parts) => act(() => void action(...parts)),
  ])
  return {
    store,
    form: Object.fromEntries(actions),
    show: (content) => act(async () => rerender(page(content))),
  }
}
