/** React may pause a transition's render, and the store may change meanwhile. */
import { act, render } from '@testing-library/react'
import { startTransition, useLayoutEffect } from 'react'
import { createVet, useVetField } from 'use-vet'
import { expect, test } from 'vitest'

function Lives({ form }) {
  return <output>{useVetField(form, 'lives').value}</output>
}

/** Stands for an edit that comes while the render is paused at this component. */
function Pause({ meanwhile }) {
  meanwhile()
  return null
}

function Page({ form, onCommit }) {
  useLayoutEffect(onCommit)
  return (
    <>
      <Lives form={form} />
      <Pause meanwhile={() => form.vet('lives', 4)} />
      <Lives form={form} />
    </>
  )
}

test('two fields never show an old and a new value side by side', () => {
  const form = createVet({ lives: 3 })
  const { container, rerender } = render(null)
  const committed = []
  const onCommit = () => void committed.push(container.textContent)
  act(() => startTransition(() => rerender(<Page form={form} onCommit={onCommit} />)))
  expect(committed).toEqual(['44'])
})
