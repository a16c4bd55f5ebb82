/** Pages for stored drafts, pasting, locales and keepalive. Each leaves its store in `window`. */
import { Activity, StrictMode, Suspense, use, useEffect, useState } from 'react'
import {
  asDate,
  asList,
  isInRange,
  useAutosave,
  useDraftStorage,
  useUndo,
  useVet,
  useVetControl,
  useVetField,
  useVetForm,
  useVetList,
  useVetState,
} from 'use-vet'

const RECORD = {
  name: 'Mario',
  bio: 'Plumber',
  lives: 3,
  isBig: false,
  suit: 1,
  tags: ['a'],
  due: new Date('2024-03-10'),
}
const CONFIG = {
  tests: { lives: [isInRange(0, 99)] },
  onError: (error) => void (window.errors ??= []).push(error.message),
}

const useExposed = (store) => useEffect(() => void (window.store = store), [store])

function Input({ form, name, as: Tag = 'input', ...rest }) {
  const { inputProps, errors } = useVetField(form, name)
  return (
    <p>
      <Tag aria-label={name} {...inputProps} {...rest} />
      {errors[0]}
    </p>
  )
}

function Drafts({ storage }) {
  const form = useVetForm(RECORD, CONFIG)
  useDraftStorage(form, { key: 'drafts', storage: storage && (() => window[storage]) })
  useExposed(form)
  // Or Firefox would fill it in again after a reload, whatever is in storage.
  return <Input form={form} name="name" autoComplete="off" />
}

function Hideable(props) {
  const [mode, setMode] = useState('visible')
  useEffect(() => void (window.setMode = setMode), [])
  return (
    mode && (
      <Activity mode={mode}>
        <Drafts {...props} />
      </Activity>
    )
  )
}

function EveryHook({ form, code }) {
  if (code) use(code)
  const { text, errors } = useVetControl(form, 'lives')
  const { rows } = useVetList(form, 'tags')
  const { value, optionProps } = useVetField(form, 'suit')
  const isDirty = useVetState(form, (state) => state.isDirty)
  const { status } = useAutosave(form, never)
  const { canUndo } = useUndo(form)
  useEffect(() => void (window.isLateShown = true), [])
  return (
    <form>
      {['name', 'lives', 'isBig', ...rows.map(({ path }) => path)].map((name) => (
        <Input key={name} form={form} name={name} />
      ))}
      <Input form={form} name="bio" as="textarea" />
      <input {...optionProps(1)} />
      <input {...optionProps(2)} />
      <output>{[text, errors.length, value, isDirty, status, canUndo].join()}</output>
      <Own />
    </form>
  )
}

function Own() {
  const form = useVet({ note: 'none' })
  useDraftStorage(form, { key: 'own' })
  useEffect(() => void (window.own = form.store), [form.store])
  return <input {...form.inputProps('note')} title={form.model.note} />
}

const never = () => new Promise(() => {})

const Saver = ({ form }) => void useAutosave(form, never)

function Late({ code }) {
  const form = useVetForm(RECORD, CONFIG)
  useDraftStorage(form, { key: 'drafts' })
  useExposed(form)
  return (
    <>
      <Saver form={form} />
      <Suspense>
        <EveryHook form={form} code={code} />
      </Suspense>
    </>
  )
}

function Formats({ locale }) {
  const formats = { tags: asList(), due: asDate() }
  const form = useVetForm(
    { ...RECORD, price: 1.234, count: 1, guarded: 1 },
    { ...CONFIG, locale, formats },
  )
  useExposed(form)
  return (
    <>
      <textarea aria-label="sheet" />
      {['name', 'price', 'tags', 'due'].map((name) => (
        <Input key={name} form={form} name={name} />
      ))}
      <Input form={form} name="count" type="number" />
      <Input form={form} name="guarded" onPaste={(event) => event.preventDefault()} />
      {/* A Tab out of the page leaves Firefox's driver waiting for it. */}
      <button>Last</button>
    </>
  )
}

function Keepalive({ answer }) {
  const form = useVetForm(RECORD)
  const { flush } = useAutosave(form, async (changes, { keepalive }) => {
    const body = JSON.stringify(changes)
    const response = await fetch(`/save?keepalive=${keepalive}`, {
      method: 'POST',
      body,
      keepalive,
    })
    // Collecting the garbage would give the allowance back too.
    ;(window.responses ??= []).push(response)
    return answer === 'read' ? void (await response.text()) : response
  })
  useEffect(() => void (window.flush = flush), [flush])
  useExposed(form)
}

const SCENES = { drafts: Hideable, late: Late, formats: Formats, keepalive: Keepalive }

export function Scene({ name, ...props }) {
  const Page = SCENES[name]
  return (
    <StrictMode>
      <Page {...props} />
    </StrictMode>
  )
}
