import type { BoundForm } from './bound-form.js'

/** Leaves only letters, digits and `_`, and keeps different texts different. */
export const encode = (text: string): string => {
  return text.replace(
    /[^a-zA-Z0-9]/g,
    (sign) => `_${sign === '.' ? '' : sign.charCodeAt(0).toString(36)}_`,
  )
}

/**
 * The id of an attribute's input, which also starts those of its label, error and options. It is
 * safe in a selector and in `aria-describedby`, whatever the attribute holds.
 */
export const elementId = (form: BoundForm, attribute: string): string =>
  form.idPrefix + encode(attribute)

/** An id is known only within its own document or shadow root. */
export const elementBeside = (element: Element, id: string): HTMLElement | null | undefined =>
  (element.getRootNode?.() as Partial<Document> | undefined)?.getElementById?.(id)
