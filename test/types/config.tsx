import { z } from 'zod'
import {
  asDate,
  asNumber,
  createVet,
  hasLengthInRange,
  includeTests,
  isAnInteger,
  isConfirmedBy,
  isEmailAddress,
  isInRange,
  isNotEmpty,
  isOneOf,
  linkedTo,
  onlyContainsSpecifiedObjects,
  optional,
  passes,
  path,
  useVet,
  useVetField,
  useVetList,
  when,
  type VetConfig,
} from 'use-vet'
import { is } from './same.js'

const initial = {
  lives: 3,
  status: 'normal' as 'normal' | 'fire',
  email: '',
  again: '',
  age: null as number | null,
  born: new Date(),
  cards: [] as ('star' | 'flower')[],
  address: { city: '', zip: '' },
  rows: [{ start: 1, end: 2, tags: [''] }],
  seen: {} as Record<string, boolean>,
}

const address: VetConfig<typeof initial.address> = { tests: { city: [isNotEmpty()] } }

export function InfersFromInitial() {
  const form = useVet(initial, {
    tests: {
      lives: [isAnInteger(), isInRange(0, 99), (lives) => is<number>()(lives), z.number()],
      status: [isOneOf(['normal', 'fire'])],
      email: [
        optional(isEmailAddress()),
        passes(async (email) => is<string>()(email), { level: 2 }),
      ],
      again: [
        isConfirmedBy('email'),
        when(
          'status',
          (status) => status === 'fire',
          isNotEmpty(),
          (again) => is<string>()(again),
        ),
        linkedTo(['lives', 'born'], (_, others) => is<[number, Date]>()(others)),
      ],
      age: [optional(isInRange(0, 120), (age) => is<number>()(age))],
      born: [isInRange(new Date(0), Infinity)],
      cards: [hasLengthInRange(0, 3), onlyContainsSpecifiedObjects(['star', 'flower'])],
      address: [includeTests(address)],
      'rows.*.end': [
        linkedTo('rows.*.start', (end, start) => is<number>()(end) && is<number>()(start)),
      ],
      'rows.*.tags.*': [(tag) => is<string>()(tag)],
      'seen.*': [(seen) => is<boolean>()(seen)],
    },
    formats: { lives: asNumber(), age: asNumber({ optional: true }), born: asDate() },
    names: { 'address.zip': 'Zip code' },
  })
  is<number>()(form.model.lives)
  is<readonly string[] | undefined>()(form.vetErrors['rows.0.end'])
  form.vet('rows.3.end', 4, (end) => is<number>()(end))
  form.vet(path('seen', 'a@b.co'), true)
  form.vetEach({ lives: 4, 'address.city': 'Oslo' })
  const { rows, append } = useVetList(form, 'rows')
  append({ start: 1, end: 2, tags: [] })
  is<number>()(useVetField(form, `${rows[0]!.path}.end`).value)

  // @ts-expect-error a misspelt path
  form.vet('address.cty', 'Oslo')
  // @ts-expect-error a wrong value
  form.vet('lives', '4')
  // @ts-expect-error a value outside the union
  form.vet('status', 'tiny')
  // @ts-expect-error a misspelt key of vetErrors
  void form.vetErrors.livs
  // @ts-expect-error a wrong option
  form.optionProps('cards', 'coin')
  // @ts-expect-error not a list
  useVetList(form, 'lives')

  return (
    <form onSubmit={form.handleSubmit((model) => is<number>()(model.lives))}>
      <label {...form.labelProps('lives')} />
      <input
        {...form.inputProps('lives', { onChange: (event) => is<string>()(event.target.value) })}
      />
      <textarea {...form.inputProps('email')} />
      <select {...form.inputProps('status')} />
      <input {...form.optionProps('cards', 'star')} />
      <p {...form.errorProps('lives')} />
      <button {...form.cancelProps()} />
    </form>
  )
}

// @ts-expect-error isInRange on text
createVet(initial, { tests: { email: [isInRange(0, 1)] } })
// @ts-expect-error a misspelt attribute
createVet(initial, { tests: { livs: [isNotEmpty()] } })
// @ts-expect-error a link to an unknown attribute
createVet(initial, { tests: { lives: [linkedTo('nope', () => true)] } })
// @ts-expect-error a condition on an unknown attribute
createVet(initial, { tests: { lives: [when('nope', () => true, isNotEmpty())] } })
// @ts-expect-error a confirmation of an unknown attribute
createVet(initial, { tests: { email: [isConfirmedBy('nope')] } })
// @ts-expect-error a wrapped test of the wrong type
createVet(initial, { tests: { email: [optional(isInRange(0, 1))] } })
// @ts-expect-error a test that was not called
createVet(initial, { tests: { email: [isNotEmpty] } })
// @ts-expect-error a schema whose output is of another type
createVet(initial, { tests: { lives: [z.string()] } })
// @ts-expect-error a format of another type
createVet(initial, { formats: { email: asNumber() } })

interface Folder {
  name: string
  children: Folder[]
  parent?: Folder
  owner?: { email: string }
}

const folders = createVet({ name: '', children: [] } as Folder, {
  tests: {
    'children.*.name': [(name) => is<string>()(name)],
    'children.*.owner.email': [(email) => is<string>()(email)],
    'children.*.children.*.children.*.name': [isNotEmpty()],
  },
})
folders.vet('children.0.children.1.children.2.children.3.name', 'deep')
// @ts-expect-error a wrong value, however deep
folders.vet('children.0.children.1.children.2.children.3.name', 4)
// @ts-expect-error a misspelt path, however deep
folders.vet('children.0.children.1.children.2.nme', 'deep')
// @ts-expect-error a misspelt path in a row that repeats the model's type
folders.focus('children.0.owner.emial')
