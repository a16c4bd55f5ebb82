/** What the store asks of whatever shows it. Without bound inputs, it makes do with a `<form>`. */
import { matches } from '../data/path.js'
import type { View } from './cells/view.js'

export interface Page {
  /** The same object for all the events of one press or keystroke. */
  gesture(): object | undefined
  /** Looks for text that has come without an event, as a password manager's does. */
  notice(address: string): void
  /** Focuses the first input in page order that is at or below one of the addresses. */
  focus(addresses: readonly string[], form?: HTMLFormElement): void
  formData(form: HTMLFormElement, submitter?: HTMLElement): FormData
}

/** A form's fields that are named for one of the addresses, in page order. */
export function fieldsNamed(screen: View, addresses: readonly string[], form?: HTMLFormElement) {
  const attributes = addresses.map((address) => screen.attributeOf(address))
  const fields = elementsOf(form) as HTMLInputElement[]
  return fields.filter(({ name }) => name && attributes.some((at) => matches(name, at)))
}

/** An input named `elements` hides the form's own property, but not its prototype's. */
export const elementsOf = (form: object | null | undefined): Element[] =>
  Array.from((form && Reflect.get(Object.getPrototypeOf(form), 'elements', form)) ?? [])

export const unboundPage = (screen: View): Page => ({
  gesture: () => undefined,
  notice() {},
  focus(addresses, form) {
    const fields = fieldsNamed(screen, addresses, form)
    fields.find((field) => field.type !== 'hidden' && !field.matches?.(':disabled'))?.focus?.()
  },
  formData: (form, submitter) => new FormData(form, submitter),
})
