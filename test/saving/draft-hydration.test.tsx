import { act } from '@testing-library/react'
import { Suspense, use } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { useDraftStorage, useVet, useVetField, useVetForm, useVetState } from 'use-vet'
import { load, run } from './pages'

const mario = { name: 'Mario', isBig: false }

function Fields({ form, code }) {
  if (code) use(code)
  const name = useVetField(form, 'name')
  return (
    <>
      <input {...name.inputProps} title={name.value as string} />
      <input {...useVetField(form, 'isBig').inputProps} />
      {useVetState(form, (state) => state.isDirty) && <mark />}
    </>
  )
}

function WithStore({ code }) {
  const form = useVetForm(mario)
  useDraftStorage(form, { key: 'drafts' })
  return (
    <Suspense>
      <Fields form={form} code={code} />
    </Suspense>
  )
}

function Inputs({ form, code }) {
  if (code) use(code)
  return ['name', 'isBig'].map((name) => <input key={name} {...form.inputProps(name)} />)
}

function WithState({ code }) {
  const form = useVet(mario)
  useDraftStorage(form, { key: 'drafts' })
  return (
    <Suspense>
      <Inputs form={form} code={code} />
    </Suspense>
  )
}

beforeEach(() => localStorage.clear())

test.each([
  ['useVetForm', 'late', WithStore],
  ['useVet', 'late', WithState],
  ['useVet', 'at hand', WithState],
])('below %s, a boundary whose code is %s hydrates and shows the draft', async (_, when, Page) => {
  const first = load(mario)
  await run(() => first.form.vetEach({ name: 'Luigi', isBig: true }))
  first.close()
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(<Page code={undefined} />)

  let arrive = () => {}
  const code = when === 'late' && new Promise<void>((resolve) => (arrive = resolve))
  const onRecoverableError = vi.fn()
  const root = await act(async () =>
    hydrateRoot(container, <Page code={code} />, { onRecoverableError }),
  )
  onTestFinished(() => (act(() => root.unmount()), container.remove()))
  await run(arrive)

  const [name, isBig] = container.querySelectorAll('input')
  expect([name!.value, isBig!.checked]).toEqual(['Luigi', true])
  expect(onRecoverableError).not.toHaveBeenCalled()
})
