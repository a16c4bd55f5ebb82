/** A schema on the whole model runs a few times for a change, however many rows or fields that concerns. */
import { fireEvent, render, screen } from '@testing-library/react'
import { createVet, useVetField, useVetForm, useVetStatus, VetField } from 'use-vet'
import { expect, test } from 'vitest'
import { z } from 'zod'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const keyed = (count, make) => Object.fromEntries(times(count, make))

test("every valid cell of a pasted column commits, though a row's refinement refuses others", () => {
  const row = z.object({ id: z.number(), count: z.number(), most: z.number() })
  const schema = z.object({
    items: z.array(row.refine(({ count, most }) => count <= most, { path: ['most'] })),
  })
  const store = createVet({ items: times(300, (id) => ({ id, count: 1, most: 10 })) }, { schema })
  store.vetEach(keyed(300, (index) => [`items.${index}.count`, index % 2 ? 50 : 5]))
  expect(store.getState().model.items.filter(({ count }) => count === 5)).toHaveLength(150)
})

test('30 fields that ask for their status share the runs of the schema', () => {
  let runs = 0
  const config = {
    schema: z.object({ title: z.string().refine(() => ++runs), counts: z.array(z.number()) }),
  }
  function Cell({ form, attribute }) {
    const { isRequired } = useVetStatus(form, attribute)
    return <input {...useVetField(form, attribute).inputProps} aria-required={isRequired} />
  }
  function Grid() {
    const form = useVetForm({ title: 'a', counts: times(30, () => 1) }, config)
    return times(30, (index) => <Cell key={index} form={form} attribute={`counts.${index}`} />)
  }
  render(<Grid />)
  runs = 0
  fireEvent.input(screen.getAllByRole('textbox')[0], { target: { value: '2' } })
  expect(runs).toBeLessThan(5)
})

test('in rows that have a fault, the columns without one commit', () => {
  let runs = 0
  const row = z.object({ name: z.string(), count: z.number(), most: z.number() })
  const items = z.array(row.refine(({ count, most }) => count <= most, { path: ['most'] }))
  const schema = z.preprocess((all) => (runs++, all), z.object({ items }))
  const store = createVet(
    { items: times(300, () => ({ name: 'a', count: 1, most: 10 })) },
    { schema },
  )
  store.vetEach({
    ...keyed(300, (index) => [`items.${index}.count`, index % 2 ? 50 : 5]),
    ...keyed(300, (index) => [`items.${index}.name`, 'b']),
  })
  const { model, heldAttributes } = store.getState()
  expect([model.items.every(({ name }) => name === 'b'), heldAttributes.length]).toEqual([
    true,
    150,
  ])
  expect(runs).toBeLessThan(30)
})

test('30 text fields know whether they are required, in a few runs for a keystroke', () => {
  let runs = 0
  const fields = keyed(30, (index) => [`f${index}`, z.string().min(index % 2)])
  const config = { schema: z.preprocess((all) => (runs++, all), z.object(fields)) }
  function Form() {
    const form = useVetForm(
      keyed(30, (index) => [`f${index}`, 'a']),
      config,
    )
    return Object.keys(fields).map((name) => (
      <VetField key={name} form={form} attribute={name} label={name} />
    ))
  }
  render(<Form />)
  runs = 0
  const inputs = screen.getAllByRole('textbox')
  fireEvent.input(inputs[0], { target: { value: 'ab' } })
  expect(runs).toBeLessThan(5)
  expect(inputs.map((input) => input.hasAttribute('aria-required'))).toEqual(
    times(30, (index) => index % 2 === 1),
  )
})
