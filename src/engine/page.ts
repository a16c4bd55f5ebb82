/** What the store asks of whatever shows it. Without bound inputs, it makes do with a `<form>`. */
import { matches } from '../data/path.js'
import type { Cell } from './cells/cell.js'
import type { Store } from './store.js'

export interface Page {
  /** The same object for all the events of one press or keystroke. */
  gesture(): object | undefined
  /** Looks for text that has come without an event, as a password manager's does. */
  notice(cell: Cell, isValidating?: boolean): void
  /** Focuses the first input in page order that is at or below one of the cells. */
  focus(cells: readonly Cell[], form?: HTMLFormElement): void
  formData(form: HTMLFormElement, submitter?: HTMLElement): FormData
}

/** A form's fields that are named for one of the cells, in page order. */
export const fieldsNamed = (store: Store, cells: readonly Cell[], form?: HTMLFormElement) => {
  const attributes = cells.map((cell) => store.screen.attributeOf(cell))
  const fields = elementsOf(form) as HTMLInputElement[]
  return fields.filter((one) => one.name && attributes.some((at) => matches(one.name, at)))
}

/** An input named `elements` hides the form's own property, but not its prototype's. */
export const elementsOf = (form: object | null | undefined): Element[] =>
  Array.from((form && Reflect.get(Object.getPrototypeOf(form), 'elements', form)) ?? [])

export const unboundPage = (store: Store): Page => ({
  gesture: () => undefined,
  notice() {},
  focus(cells, form) {
    const fields = fieldsNamed(store, cells, form)
    fields.find((field) => field.type !== 'hidden' && !field.matches?.(':disabled'))?.focus?.()
  },
  formData: (form, submitter) => new FormData(form, submitter),
})
