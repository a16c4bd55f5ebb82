import { fireEvent, render, screen } from '@testing-library/react'
import { Activity, StrictMode } from 'react'
import { expect, test } from 'vitest'
import { createVet, useUnsavedWarning, useVet } from 'use-vet'
import { config, mario } from './requests'

function Page() {
  const form = useVet(mario, config)
  useUnsavedWarning(form)
  return (
    <>
      <input aria-label="Lives" {...form.inputProps('lives')} />
      <button onClick={form.markSaved}>Save</button>
    </>
  )
}

const asks = () => !fireEvent(window, new Event('beforeunload', { cancelable: true }))
const type = (value: string) =>
  fireEvent.change(screen.getByLabelText('Lives'), { target: { value } })
const leave = () => fireEvent.blur(screen.getByLabelText('Lives'))

test('it asks while text is typed, a draft waits or a commit is unsaved, and only then', () => {
  render(<Page />, { wrapper: StrictMode })
  const steps = [
    () => {},
    () => type('150'),
    leave,
    () => [type('4'), leave()],
    () => fireEvent.click(screen.getByRole('button')),
  ]
  expect(steps.map((step) => (step(), asks()))).toEqual([false, true, true, true, false])
})

test('it does not ask once the text is back at what it was', () => {
  render(<Page />)
  type('4')
  type('3')
  expect(asks()).toBe(false)
})

test('it does not ask once the form has gone', () => {
  const page = render(<Page />)
  type('150')
  page.unmount()
  expect(asks()).toBe(false)
})

test('a form in a hidden tab panel still asks, until it unmounts', () => {
  const store = createVet({ lives: 3 })
  const Panel = () => void useUnsavedWarning(store)
  const page = (mode) => (
    <Activity mode={mode}>
      <Panel />
    </Activity>
  )
  const { rerender, unmount } = render(page('visible'))
  store.vet('lives', 4)
  rerender(page('hidden'))
  expect(asks()).toBe(true)
  unmount()
  expect(asks()).toBe(false)
})
