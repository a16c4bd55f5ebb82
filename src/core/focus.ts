/** Moves focus. It asks only for a `focus` method, so React Native's inputs work too. */
import type { Core } from './internals.js'
import { matches } from './path.js'

interface Focusable {
  focus?(): void
  name?: string
  checked?: boolean
  type?: string
  matches?(selector: string): boolean
  closest?(selector: string): Element | null
  contains?(other: Node | null): boolean
  getRootNode?(): unknown
  compareDocumentPosition?(other: never): number
}

const FOLLOWS = 4

/**
 * Focuses the first input in page order that is bound at or below one of the addresses, and can
 * take focus. `fields` are a form's elements, among which a hand-wired input is found by its name.
 */
export function focusFirst(core: Core, addresses: string[], fields: Iterable<Focusable> = []) {
  const attributes = addresses.map((address) => core.screen.attributeOf(address))
  const bound = addresses
    .flatMap((address) => core.watchers.within(address))
    .flatMap((address) => core.watchers.get(address)!.map(({ element }) => element as Focusable))
  const named = [...fields].filter(({ name }) => name && attributes.some((at) => matches(name, at)))
  const inputs = [...new Set([...bound, ...named])].filter(
    (input) => input?.focus && input.type !== 'hidden' && !input.matches?.(':disabled'),
  )
  inputs.sort((a, b) => ((a.compareDocumentPosition?.(b as never) ?? 0) & FOLLOWS ? -1 : 1))
  for (const input of inputs) {
    // Tab enters a radio group at its checked button, and so does this.
    const checked =
      input.type === 'radio' && inputs.find(({ name, checked }) => checked && name === input.name)
    if ((checked && takesFocus(checked)) || takesFocus(input)) return
  }
}

/** Tries to focus an input, and opens the `<details>` around it if that is what it takes. */
function takesFocus(input: Focusable): boolean {
  const root = input.getRootNode?.() as Partial<Document> | undefined
  const before = root?.activeElement
  input.focus!()
  // A component may pass the focus on to an element inside it. Without a page there is no telling.
  if (before === undefined || root!.activeElement !== before || input.contains!(before)) return true
  const details = input.closest!('details:not([open])')
  details?.setAttribute('open', '')
  return !!details && takesFocus(input)
}

/** A form's elements. A field named `elements` hides the form's own list, but not its class's. */
export const fieldsOf = (form: object | null | undefined): Element[] =>
  Array.from((form && Reflect.get(Object.getPrototypeOf(form), 'elements', form)) ?? [])
