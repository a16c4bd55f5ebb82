/** A profile form with the fields of shadcn/ui's react-hook-form example, built from the manual. */
import { render, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { initialOf, useVet, useVetList, VetField } from 'use-vet'
import { expect, test, vi } from 'vitest'
import { z } from 'zod/v3'
import { button, errorOf, field } from '../dom/support'

const schema = z.object({
  username: z.string().min(2, 'Too short.').max(30),
  email: z.string({ required_error: 'Pick an address.' }).email('Pick an address.'),
  bio: z.string().min(4).max(160),
  urls: z.array(z.object({ value: z.string().url('No link.') })).optional(),
})

function Profile({ save }) {
  const form = useVet(initialOf(schema, { bio: 'A plumber.' }), { schema, commitOn: 'change' })
  const { rows, append } = useVetList(form, 'urls')
  return (
    <form noValidate onSubmit={form.handleSubmit((_, { output }) => save(output))}>
      <VetField form={form} attribute="username" label="Username" hint="Others see it." />
      <VetField form={form} attribute="email" label="Email" as="select">
        <option value="">Choose</option>
        <option>mario@example.com</option>
      </VetField>
      <VetField form={form} attribute="bio" label="Bio" as="textarea" />
      {rows.map(({ key, path }) => (
        <VetField key={key} form={form} attribute={`${path}.value`} label="Link" />
      ))}
      <button type="button" onClick={() => append({ value: '' })}>
        Add a link
      </button>
      <button>Update</button>
    </form>
  )
}

test('it shows its errors, grows an optional list, and submits what is on screen', async () => {
  const save = vi.fn()
  render(<Profile save={save} />)
  await userEvent.type(field('Username'), 'm')
  expect(errorOf('Username')).toBe('Too short.')
  await userEvent.click(button('Add a link'))
  expect(errorOf('Link')).toBeUndefined()
  await userEvent.click(button('Update'))
  expect(['Email', 'Link'].map(errorOf)).toEqual(['Pick an address.', 'No link.'])

  await userEvent.type(field('Username'), 'ario')
  await userEvent.selectOptions(screen.getByRole('combobox'), 'mario@example.com')
  await userEvent.type(field('Link'), 'https://example.com{Enter}')
  await waitFor(() => expect(save).toHaveBeenCalledOnce())
  expect(save.mock.calls[0][0]).toEqual({
    username: 'mario',
    email: 'mario@example.com',
    bio: 'A plumber.',
    urls: [{ value: 'https://example.com' }],
  })
})
