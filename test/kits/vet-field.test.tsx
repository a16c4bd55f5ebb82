import { TextField } from '@mui/material'
import { render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import axe from 'axe-core'
import { hasLengthInRange, isNotEmpty, useVetForm, VetField, warns } from 'use-vet'
import { describe, expect, test } from 'vitest'

const input = (name) => screen.getByLabelText(name)

describe('VetField', () => {
  function Profile() {
    const form = useVetForm(
      { name: '', bio: '', size: 2, news: false, nick: '' },
      { tests: { name: [isNotEmpty(), warns(hasLengthInRange(3, 99, { message: 'Short.' }))] } },
    )
    return (
      <main>
        <VetField
          form={form}
          attribute="name"
          label="name"
          hint="As on your card."
          autoComplete="name"
        />
        <VetField form={form} attribute="bio" label="bio" as="textarea" rows={3} />
        <VetField form={form} attribute="size" label="size" as="select">
          <option>1</option>
          <option>2</option>
        </VetField>
        <VetField form={form} attribute="news" label="news" />
        <VetField form={form} attribute="nick" label="nick" as={TextField} />
      </main>
    )
  }
  const descriptionOf = (element) =>
    element
      .getAttribute('aria-describedby')
      .split(' ')
      .map((id) => document.getElementById(id).textContent)

  test('is any kind of input, with its label and its other props', async () => {
    render(<Profile />)
    const kinds = ['name', 'bio', 'size', 'news', 'nick'].map((name) => input(name).type)
    expect(kinds).toEqual(['text', 'textarea', 'select-one', 'checkbox', 'text'])
    expect([input('name').autocomplete, input('bio').rows, input('size').value]).toEqual([
      'name',
      3,
      '2',
    ])
    expect([input('name').ariaRequired, input('bio').ariaRequired]).toEqual(['true', null])
    expect(
      (await axe.run(screen.getByRole('main'), { rules: { 'color-contrast': { enabled: false } } }))
        .violations,
    ).toEqual([])
  })

  test('is described by its hint, its warning and its error', async () => {
    render(<Profile />)
    const { dataset } = input('name').parentElement
    await userEvent.type(input('name'), 'M{Tab}')
    expect([descriptionOf(input('name')), dataset.warned]).toEqual([
      ['As on your card.', 'Short.'],
      '',
    ])
    await userEvent.type(input('name'), '{Backspace} {Tab}')
    expect([descriptionOf(input('name')), dataset.invalid]).toEqual([
      ['As on your card.', 'Name must not be empty.'],
      '',
    ])
  })
})
