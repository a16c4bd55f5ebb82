/** Renders a random form with real inputs. What a hook returns goes into an `<output>`. */
import { createContext, useContext, useEffect } from 'react'
// oxfmt-ignore
import {
  useAutosave, useDraftStorage, useUndo, useVet, useVetControl, useVetField, useVetForm, useVetList,
  useVetState, useVetStatus,
} from 'use-vet'
import { show } from '../tracing/show.js'
import { childrenOf, valueFor } from './forms.js'

const Context = createContext(null)

const Shown = ({ name, value }) => <output data-name={name}>{show(value)}</output>

const stateOf = ({ value, errors, isModified, isPending, isHeld, waitsFor }) => ({
  value,
  errors,
  is: Object.entries({ isModified, isPending, isHeld }).flatMap(([key, is]) => (is ? key : [])),
  waitsFor,
})

/** Lets the steps call what a hook has returned, for as long as it is mounted. */
function useOffer(name, value) {
  const { offers } = useContext(Context).scene
  useEffect(() => {
    offers.set(name, value)
    return () => void offers.delete(name)
  }, [offers, name, value])
}

export function Page({ scene, given }) {
  const Root = scene.form.features.hook === 'useVet' ? WithUseVet : WithUseVetForm
  return <Root scene={scene} config={{ ...scene.form.config(), ...given }} />
}

function WithUseVet({ scene, config }) {
  const vet = useVet(scene.record, config)
  return (
    <Context value={{ scene, vet, store: vet.store }}>
      <Form />
    </Context>
  )
}

function WithUseVetForm({ scene, config }) {
  return (
    <Context value={{ scene, store: useVetForm(scene.record, config) }}>
      <Form />
    </Context>
  )
}

function Form() {
  const { scene, store } = useContext(Context)
  const { features, shape } = scene.form
  const history = useUndo(store)
  useOffer('store', store)
  useOffer('history', history)
  return (
    <form onSubmit={store.handleSubmit(scene.onValid)}>
      <Group shape={shape} attribute="" />
      <button>Submit</button>
      <Shown name="history" value={{ canUndo: history.canUndo, canRedo: history.canRedo }} />
      {features.status && <Status />}
      {features.storage && <Storage />}
      {features.autosave && <Autosave />}
    </form>
  )
}

function Status({ attribute = '' }) {
  const status = useVetStatus(useContext(Context).store, attribute)
  return <Shown name={`status(${attribute})`} value={status} />
}

function Storage() {
  useOffer('storage', useDraftStorage(useContext(Context).store, { key: 'drafts' }))
  return null
}

function Autosave() {
  const { scene, store } = useContext(Context)
  const { status, error, savingAttributes } = useAutosave(store, scene.save, { delay: 20 })
  return <Shown name="autosave" value={{ status, error, savingAttributes }} />
}

const inputOf = ({ form }, attribute) => form.inputs[attribute.replace(/\.\d+/g, '.*')]

/** Renders again only when one of its fields comes or goes. */
function Group({ shape, attribute }) {
  const { scene, store } = useContext(Context)
  const shown = useVetState(store, ({ values }) => {
    const value = attribute.split('.').reduce((at, key) => (key ? at?.[key] : at), values)
    if (!value && inputOf(scene, attribute)?.hidesIfBlank) return []
    return childrenOf(shape, value).filter(([, { shownBy, neededBy }]) =>
      [shownBy, neededBy].every((flag) => !flag || values[flag]),
    )
  })
  return shown.map(([key, child]) => (
    <Part key={key} shape={child} attribute={attribute ? `${attribute}.${key}` : key} />
  ))
}

function Part({ shape, attribute }) {
  const { scene, vet } = useContext(Context)
  if (shape.kind === 'list') return <List shape={shape} attribute={attribute} />
  if (shape.fields || shape.variants) return <Group shape={shape} attribute={attribute} />
  const { binding = 'useVetField', options, hasStatus } = inputOf(scene, attribute) ?? {}
  if (binding === 'none') return null
  const isControl = shape.member || (binding === 'useVetControl' && !shape.options)
  const Input = isControl ? Control : vet && binding === 'useVet' ? Bound : Field
  return (
    <>
      <Input shape={shape} attribute={attribute} options={options} />
      {hasStatus && <Status attribute={attribute} />}
    </>
  )
}

function List({ shape, attribute }) {
  const { scene, store } = useContext(Context)
  const list = useVetList(store, attribute)
  useOffer(`list ${attribute}`, { list, shape })
  const keys = list.rows.map(({ key }) => scene.aliasOf(key))
  return (
    <>
      <Shown name={`list(${attribute})`} value={{ keys, errors: list.errors }} />
      {list.rows.map(({ key, path }) => (
        <Group key={key} shape={shape.row} attribute={path} />
      ))}
    </>
  )
}

function Elements({ shape: { kind, options }, attribute, inputProps, optionProps }) {
  const own = { 'data-name': attribute, 'data-kind': kind }
  if (kind === 'choices') {
    return options.map((one) => (
      <input key={one} {...optionProps(one)} type="checkbox" data-name={`${attribute}=${one}`} />
    ))
  }
  if (kind !== 'choice') return <input {...inputProps} {...own} />
  return (
    <select {...inputProps} {...own}>
      {options.map((one) => (
        <option key={one}>{one}</option>
      ))}
    </select>
  )
}

function Bound({ shape, attribute, options }) {
  const { vet } = useContext(Context)
  return (
    <Elements
      shape={shape}
      attribute={attribute}
      inputProps={shape.kind !== 'choices' && vet.inputProps(attribute, options)}
      optionProps={(one) => vet.optionProps(attribute, one)}
    />
  )
}

function Field({ shape, attribute, options }) {
  const field = useVetField(useContext(Context).store, attribute, options)
  const { inputProps, optionProps } = field
  return (
    <>
      <Elements {...{ shape, attribute, inputProps, optionProps }} />
      <Shown name={`field(${attribute})`} value={stateOf(field)} />
    </>
  )
}

/** A text input, or for other values a button that picks a new one. */
function Control({ shape, attribute, options }) {
  const { scene, store } = useContext(Context)
  const control = useVetControl(store, attribute, options)
  const props = { ...control.controlProps, onBlur: control.onBlur, 'data-name': attribute }
  const pick = () => control.onChange(valueFor(scene.dice, shape))
  const type = ({ target }) => control.onChangeText(target.value)
  return (
    <>
      {shape.member || shape.kind === 'flag' ? (
        <button {...props} type="button" onClick={pick} />
      ) : (
        <input {...props} data-kind={shape.kind} value={control.text} onChange={type} />
      )}
      <Shown name={`control(${attribute})`} value={stateOf(control)} />
    </>
  )
}
