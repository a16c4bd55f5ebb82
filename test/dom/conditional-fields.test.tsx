import { fireEvent, render, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { createPortal } from 'react-dom'
import { describe, expect, test, vi } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import { isEmailAddress, isInRange, isNotEmpty, linkedTo, useAutosave, useVet, when } from 'use-vet'

function Firm({ vat, config }) {
  const { values, inputProps, errorProps, vetErrors, handleSubmit } = useVet(
    { isFirm: false, vat },
    config,
  )
  return (
    <form onSubmit={handleSubmit(() => {})}>
      <input {...inputProps('isFirm')} />
      {values.isFirm && <input {...inputProps('vat')} />}
      <p {...errorProps('vat')}>{vetErrors.vat?.[0]}</p>
      <button>Save</button>
    </form>
  )
}

const isScolded = () => screen.getByRole('textbox').getAttribute('aria-invalid') === 'true'
const needsVat = ({ isFirm, vat }) => !isFirm || !!vat

describe.each([
  ['when', '', () => ({ tests: { vat: [when('isFirm', Boolean, isNotEmpty())] } })],
  ['when, from 0', 0, () => ({ tests: { vat: [when('isFirm', Boolean, isInRange(1, 9))] } })],
  [
    'linkedTo',
    '',
    () => ({ tests: { vat: [linkedTo('isFirm', (vat, isFirm) => needsVat({ isFirm, vat }))] } }),
  ],
  [
    'Zod',
    '',
    () => ({
      schema: z
        .object({ isFirm: z.boolean(), vat: z.string() })
        .refine(needsVat, { path: ['vat'] }),
    }),
  ],
  [
    'Yup',
    '',
    () => ({
      schema: yup.object({
        vat: yup.string().when('isFirm', { is: true, ['th' + 'en']: (vat) => vat.required() }),
      }),
    }),
  ],
])('a field that a checkbox reveals (%s)', (_, vat, configOf) => {
  test.each([
    ['submits', () => userEvent.click(screen.getByRole('button'))],
    ['leaves it', () => userEvent.keyboard('{Tab}{Tab}')],
  ])('is not scolded until its user %s', async (_, goOn) => {
    const { rerender } = render(<Firm vat={vat} config={configOf()} />)
    await userEvent.click(screen.getByRole('checkbox'))
    rerender(<Firm vat={vat} config={configOf()} />)
    expect(isScolded()).toBe(false)
    await goOn()
    await waitFor(() => expect(isScolded()).toBe(true))
  })
})

test("a dialog's form in a portal submits itself and not the form around it", async () => {
  const [outer, inner] = [vi.fn(), vi.fn()]
  function Dialog() {
    const { handleSubmit } = useVet({ tag: 'new' })
    return createPortal(<form aria-label="Dialog" onSubmit={handleSubmit(inner)} />, document.body)
  }
  function Page() {
    const { handleSubmit } = useVet({ title: 'Post' })
    return (
      <form onSubmit={handleSubmit(outer)}>
        <Dialog />
      </form>
    )
  }
  render(<Page />)
  fireEvent.submit(screen.getByRole('form'))
  await waitFor(() => expect(inner).toHaveBeenCalledOnce())
  expect(outer).not.toHaveBeenCalled()
})

test("a box's onChange can revert the wrong text of the field that it turns off, before a save", async () => {
  const sent = []
  const tests = { email: [when('getsNews', (isOn) => isOn, isEmailAddress())] }
  function Page() {
    const form = useVet({ getsNews: true, email: 'a@b.co' }, { tests })
    useAutosave(form, (changes) => void sent.push(changes))
    const box = form.inputProps('getsNews', { onChange: () => form.revert('email') })
    return [box, form.inputProps('email')].map((props) => <input key={props.id} {...props} />)
  }
  render(<Page />)
  await userEvent.type(screen.getByRole('textbox'), ' nope')
  await userEvent.click(screen.getByRole('checkbox'))
  await waitFor(() => expect(sent).toEqual([{ getsNews: false }]))
})
