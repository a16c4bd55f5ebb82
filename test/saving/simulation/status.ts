import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { useSaveStatus, type VetForm } from 'use-vet'

/** Those of the attributes of which `useSaveStatus` says "saved" now. */
export function savedAmong(form: VetForm<object>, attributes: string[]): string[] {
  const saved: string[] = []
  function Probe({ attribute }: { attribute: string }) {
    if (useSaveStatus(form, attribute as never).status === 'saved') saved.push(attribute)
    return null
  }
  renderToStaticMarkup(
    attributes.map((attribute) => createElement(Probe, { key: attribute, attribute })),
  )
  return saved
}
