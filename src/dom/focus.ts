/** Moves focus. It asks only for a `focus` method, so React Native's inputs work too. */

export interface Focusable {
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

/** Focuses the first of the inputs in page order that can take focus. Says whether one could. */
export const focusFirst = (candidates: Focusable[]): boolean => {
  const inputs = [...new Set(candidates)].filter(
    (input) => input?.focus && input.type !== 'hidden' && !input.matches?.(':disabled'),
  )
  // A kit's handle has no place in the page to compare.
  const isBefore = (a: Focusable, b: Focusable) =>
    !!b.compareDocumentPosition && (a.compareDocumentPosition?.(b as never) ?? 0) & FOLLOWS
  inputs.sort((a, b) => (isBefore(a, b) ? -1 : 1))
  return inputs.some((input) => {
    // Tab enters a radio group at its checked button, and so does this.
    const checked =
      input.type === 'radio' && inputs.find(({ name, checked }) => checked && name === input.name)
    return (checked && takesFocus(checked)) || takesFocus(input)
  })
}

/** Tries to focus an input, and opens the `<details>` around it if that is what it takes. */
const takesFocus = (input: Focusable): boolean => {
  const root = input.getRootNode?.() as Partial<Document> | undefined
  const before = root?.activeElement
  input.focus!()
  // A component may pass the focus on to an element inside it. Without a page there is no telling.
  if (before === undefined || root!.activeElement !== before || input.contains!(before)) return true
  const details = input.closest!('details:not([open])')
  details?.setAttribute('open', '')
  return !!details && takesFocus(input)
}
