/** The forms that the browser tests open. Each is rendered on the server, and hydrated on demand. */
import { useActionState, useState } from 'react'
import { createPortal } from 'react-dom'
import {
  asDate,
  isInRange,
  isNotEmpty,
  linkedTo,
  passes,
  useVetControl,
  useVetState,
} from 'use-vet'
import { Bind, Field, Group, Select, Vetted } from '../../dom/fields'

const lives = [isInRange(0, 99)]

function Controlled({ store, name, as: Tag = 'input' }) {
  const { text, onChangeText, onBlur, controlProps, errors } = useVetControl(store, name)
  const onChange = (event) => onChangeText(event.target.value)
  return (
    <div>
      <Tag aria-label={name} {...controlProps} {...{ value: text, onChange, onBlur }} />
      <div>{errors[0]}</div>
    </div>
  )
}

const everyKind = {
  initial: {
    name: 'Mario',
    bio: 'Plumber',
    size: 'm',
    tags: ['a'],
    isBig: false,
    suit: 1,
    lives: 3,
  },
  config: { tests: { lives } },
  fields: () => (
    <>
      <Field name="name" />
      <Field name="bio" as="textarea" />
      <Select name="size" of={['s', 'm', 'l']} />
      <Select name="tags" multiple of={['a', 'b']} />
      <Field name="isBig" />
      <Group name="suit" of={[1, 2]} />
      <Field name="lives" />
    </>
  ),
}

/** Holds on to its first props, as React Compiler may, while another prop changes. */
function Cached({ store, inputProps }) {
  const [first] = useState(inputProps)
  const title = useVetState(store, ({ model }) => model.other)
  return <input aria-label="name" {...first} title={title} />
}

/** Renders its children into what `open` makes of its element. */
function Portal({ as: Tag, open, children }) {
  const [place, setPlace] = useState()
  const [ref] = useState(() => (element) => void (element && setPlace(open(element))))
  return (
    <>
      <Tag ref={ref} />
      {place && createPortal(children, place)}
    </>
  )
}

const PLACES = {
  shadow: { as: 'div', open: (host) => host.attachShadow({ mode: 'open' }) },
  frame: { as: 'iframe', open: (frame) => frame.contentDocument.body },
}

/** Members of a form element, which a field of the same name hides. */
export const MEMBERS = [
  ...'elements reset submit action id name method target length title style form children'.split(
    ' ',
  ),
  ...'nodeName nodeType tagName localName parentNode ownerDocument closest matches'.split(' '),
]

const members = {
  initial: Object.fromEntries(MEMBERS.map((name) => [name, 'a'])),
  config: { tests: { submit: [isNotEmpty()] } },
  fields: () =>
    MEMBERS.map((name) => (
      <span key={name} style={{ display: 'inline-block' }}>
        <Field name={name} />
      </span>
    )),
}

const required = (...names) => ({
  initial: Object.fromEntries(names.map((name) => [name, ''])),
  config: { tests: Object.fromEntries(names.map((name) => [name, [isNotEmpty()]])) },
})

const posted = {
  initial: { isOwner: true, tags: ['b', 'a'], at: new Date('2024-03-10T23:30Z') },
  fields: () => (
    <>
      <fieldset disabled>
        <Field name="isOwner" />
        <Group name="tags" of={['a', 'b']} />
      </fieldset>
      <Field name="at" options={{ type: 'datetime-local' }} />
    </>
  ),
}

const SCENES = {
  shadow: {
    initial: { name: 'Mario', lives: 3 },
    config: { tests: { lives } },
    fields: () => (
      <>
        <Field name="name" options={{ id: 'own' }} />
        <Field name="lives" />
      </>
    ),
    hasAction: true,
    place: 'shadow',
  },
  frame: {
    initial: { file: null },
    fields: () => <Field name="file" type="file" />,
    place: 'frame',
  },
  members,
  membersAction: { ...members, hasAction: true },
  folded: {
    ...required('inner', 'last'),
    fields: () => (
      <>
        <details>
          <details>
            <Field name="inner" />
          </details>
        </details>
        <Field name="last" />
      </>
    ),
  },
  hidden: {
    ...required('hidden', 'unseen', 'inert', 'last'),
    fields: () => (
      <>
        <Field name="hidden" hidden />
        <Field name="unseen" style={{ visibility: 'hidden' }} />
        <Field name="inert" inert />
        <Field name="last" />
      </>
    ),
  },
  pair: {
    initial: { from: 'Mario', to: '' },
    fields: () => (
      <>
        <Field name="from" />
        <Field name="to" />
      </>
    ),
  },
  controlledPair: {
    initial: { from: 'Mario', to: '' },
    fields: (store) => (
      <>
        <Controlled store={store} name="from" />
        <Controlled store={store} name="to" />
      </>
    ),
  },
  periods: {
    initial: { month: new Date('2024-03-01'), week: new Date('2024-03-04'), text: '2024-03' },
    fields: () => (
      <>
        <Field name="month" options={{ type: 'month' }} />
        <Field name="week" type="week" />
        <Field name="text" type="month" />
      </>
    ),
  },
  dates: {
    initial: { day: new Date('2024-03-10'), due: null },
    config: { formats: { due: asDate({ optional: true }) } },
    fields: () =>
      ['day', 'due'].map((name) => (
        <Field key={name} name={name} hasCancel options={{ type: 'date', revertOnEscape: true }} />
      )),
  },
  search: {
    initial: { query: 'Mario' },
    fields: () => <Field name="query" options={{ type: 'search', revertOnEscape: true }} />,
  },
  unpicked: {
    initial: { box: 'gone', menu: 'gone' },
    fields: () => (
      <>
        <Select name="box" size={2} of={['a', 'b']} />
        <Field name="menu" as="select">
          <optgroup label="Sold out" disabled>
            <option>a</option>
          </optgroup>
          <option>b</option>
        </Field>
      </>
    ),
  },
  suggested: {
    initial: { name: '' },
    config: { onCommit: ({ model }) => window.events.push(['commit', model]) },
    fields: () => (
      <>
        <Field name="name" list="names" form="none" />
        <datalist id="names">
          <option>Mario</option>
        </datalist>
      </>
    ),
  },
  posted: { ...posted, isNative: true },
  postedAction: { ...posted, hasAction: true },
  lives: {
    initial: { lives: 3 },
    config: { tests: { lives } },
    fields: () => <Field name="lives" />,
  },
  controlled: {
    initial: { lives: 3, bio: 'Plumber' },
    config: { tests: { lives } },
    fields: (store) => (
      <>
        <Controlled store={store} name="lives" />
        <Controlled store={store} name="bio" as="textarea" />
      </>
    ),
  },
  inline: {
    initial: { lives: 3 },
    fields: () => <Field name="lives" hasCancel />,
  },
  warning: {
    initial: { lives: 3 },
    config: { tests: { lives: [passes((count) => count < 50 || 'is a lot.', { times: 1 })] } },
    fields: () => (
      // The error takes no room, so both clicks of a double click land on Save.
      <div style={{ height: 80 }}>
        <Field name="lives" />
      </div>
    ),
  },
  card: {
    initial: { holder: '', number: '', expiry: '', cvc: '' },
    config: { tests: { holder: [isNotEmpty()] } },
    fields: () => (
      <>
        <Field name="holder" autoComplete="cc-name" />
        <Field name="number" autoComplete="cc-number" />
        <Field name="expiry" autoComplete="cc-exp" />
        <Field name="cvc" autoComplete="cc-csc" />
      </>
    ),
  },
  native: {
    initial: { count: 3, spare: null, day: new Date('2024-03-10'), due: null },
    config: { formats: { due: asDate({ optional: true }) } },
    fields: () => (
      <>
        <Field name="count" type="number" />
        <Field name="spare" type="number" />
        <Field name="day" type="date" />
        <Field name="due" type="date" />
      </>
    ),
  },
  ime: {
    initial: { name: '' },
    fields: () => <Field name="name" options={{ commitOn: 'change' }} />,
  },
  everyKind,
  action: { ...everyKind, hasAction: true },
  resetsStore: { ...everyKind, resetsStore: true },
  noDefault: {
    initial: { size: 'gone', file: null },
    fields: () => (
      <>
        <Select name="size" of={['s', 'm']} />
        <Field name="file" type="file" />
      </>
    ),
  },
  cached: {
    initial: { name: 'Mario', other: '' },
    fields: (store) => <Bind name="name">{(bound) => <Cached store={store} {...bound} />}</Bind>,
  },
  zoned: {
    initial: {
      amount: 1234.5,
      at: new Date('2024-03-10T23:30Z'),
      written: new Date('2024-03-10T23:30Z'),
    },
    config: { locale: 'de', formats: { written: asDate({ time: true }) } },
    fields: () => (
      <>
        <Field name="amount" />
        <Field name="at" options={{ type: 'datetime-local' }} />
        <Field name="written" />
      </>
    ),
  },
  span: {
    initial: { start: 1, end: 5 },
    config: {
      tests: {
        end: [linkedTo('start', (end, start) => end > start || 'must be after the start.')],
      },
    },
    fields: () => (
      <>
        <Field name="start" />
        <Field name="end" />
      </>
    ),
  },
}

function Page({ store, scene, record }) {
  const [answers, action] = useActionState(async (count, formData) => {
    record('action', `${new URLSearchParams(formData)}`)
    return count + 1
  }, 0)
  const submit = store.handleSubmit((model) => record('submit', model))
  const sending = scene.isNative
    ? { method: 'post' }
    : scene.hasAction
      ? { action }
      : { onSubmit: submit }
  const form = (
    <form noValidate {...sending} onReset={() => scene.resetsStore && store.reset()}>
      {scene.fields(store)}
      <button type="button" onClick={() => record('click', store.getState().model)}>
        Look
      </button>
      <button>Save</button>
      <button type="reset">Reset</button>
      <button
        type="button"
        onClick={(event) => HTMLFormElement.prototype.reset.call(event.currentTarget.form)}
      >
        Script
      </button>
      <output>{answers}</output>
    </form>
  )
  return scene.place ? <Portal {...PLACES[scene.place]}>{form}</Portal> : form
}

export function Scene({ name, hook, record = () => {}, onStore }) {
  const scene = SCENES[name]
  return (
    <Vetted hook={hook} initial={scene.initial} config={scene.config}>
      {(store) => (
        <main ref={() => onStore?.(store)}>
          <Page {...{ store, scene, record }} />
        </main>
      )}
    </Vetted>
  )
}
