import { useEffect, useRef } from 'react'
import type { Vet } from 'use-vet'
import type { Order } from './models'

const PAGE_ORDER: (keyof Order)[] = [
  'name',
  'line1',
  'line2',
  'city',
  'state',
  'zipCode',
  'username',
  'password',
  'passwordConfirmation',
  'terms',
]

/** Each invalid field's first error, as a link that focuses the field. */
export function ErrorSummary({ form }: { form: Vet<Order> }) {
  const invalid = PAGE_ORDER.filter((attribute) => form.vetErrors[attribute])
  const summary = useRef<HTMLElement>(null)

  // Submit scrolls only as far as the field that it focuses. That stays in sight if both do not fit.
  useEffect(() => {
    if (form.isSubmitting || !form.submitCount) return undefined
    const frame = requestAnimationFrame(() => {
      for (const element of summary.current ? [summary.current, document.activeElement] : [])
        element?.scrollIntoView({ block: 'nearest' })
    })
    return () => cancelAnimationFrame(frame)
  }, [form.isSubmitting, form.submitCount])

  if (!invalid.length) return null

  return (
    <section className="summary" aria-label="Error summary" ref={summary}>
      <h2>
        {invalid.length === 1 ? 'One field needs' : `${invalid.length} fields need`} attention
      </h2>
      <ul>
        {invalid.map((attribute) => (
          <li key={attribute}>
            <a
              href={`#${form.labelProps(attribute).htmlFor}`}
              onClick={(event) => {
                event.preventDefault()
                form.focus(attribute)
              }}
            >
              {form.vetErrors[attribute]?.[0]}
            </a>
          </li>
        ))}
      </ul>
    </section>
  )
}
