import { fireEvent, render, screen } from '@testing-library/react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { asList, hasLengthInRange, isInRange, useDraftStorage, useVet } from 'use-vet'
import { closePage, load, run } from './pages'

const mario = { lives: 3, status: 'normal' }
const config = { tests: { lives: [isInRange(0, 99)] } }
const stored = () => localStorage.getItem('drafts')

beforeEach(() => localStorage.clear())

describe('what is never stored', () => {
  test('a secret, committed or rejected', async () => {
    const page = load(
      { pin: 'hush-0' },
      { secret: ['pin'], tests: { pin: [hasLengthInRange(6, 6)] } },
    )
    await run(() => [page.form.vet('pin', 'hush-1'), page.form.vet('pin', 'hush-long')])
    expect(stored()).toBeNull()
  })

  test("a secret in a row: an old row keeps the record's, and a new row gets a blank", async () => {
    const record = { users: [{ name: 'a', login: { token: 'hush-0' } }] }
    const secret = ['users.*.login.token'] as const
    const first = load(record, { secret })
    const added = { name: 'b', login: { token: 'hush-1' } }
    await run(() => first.form.vet('users', [...record.users, added]))
    await run(() => first.form.vetEach({ 'users.0.name': 'A', 'users.0.login.token': 'hush-2' }))
    expect(stored()).not.toContain('hush')
    expect(load(record, { secret }).form.model.users).toEqual([
      { name: 'A', login: { token: 'hush-0' } },
      { name: 'b', login: { token: '' } },
    ])
  })

  test.each(['hush-1, hush-2', 'hush-3'])('the text of a list of secrets: %s', async (text) => {
    const page = load(
      { codes: [] as string[] },
      {
        secret: ['codes.*'],
        formats: {
          codes: {
            ...asList(),
            parse: (typed) =>
              typed.includes(',') ? { value: typed.split(',') } : { error: 'needs a comma.' },
          },
        },
        tests: { codes: [() => false] },
      },
    )
    await run(() => page.form.vetText('codes', text))
    expect(page.form.isDirty).toBe(true)
    expect(stored() ?? '').not.toContain('hush')
  })

  test('a password input, in any row, even while it is shown as text', async () => {
    function Page({ type }: { type: string }) {
      const users = [
        { name: 'a', password: 'hush-0' },
        { name: 'b', password: 'hush-1' },
      ]
      const { inputProps, store } = useVet({ users })
      useDraftStorage(store, { key: 'drafts' })
      return (
        <>
          <input aria-label="Name" {...inputProps('users.0.name')} />
          <input aria-label="Password" type={type} {...inputProps('users.0.password')} />
        </>
      )
    }
    render(<Page type="password" />).rerender(<Page type="text" />)
    fireEvent.change(screen.getByLabelText('Name'), { target: { value: 'Peach' } })
    fireEvent.change(screen.getByLabelText('Password'), { target: { value: 'hush-2' } })
    closePage()
    expect(stored()).toContain('Peach')
    expect(stored()).not.toContain('hush')
  })

  test('a file, alone, in a list or in a row', async () => {
    const file = new File(['hush'], 'hush.txt')
    type Model = { one: File | null; many: File[]; rows: { title: string; file: File | null }[] }
    const record: Model = { one: null, many: [], rows: [] }
    const first = load(record)
    await run(() => first.form.vetEach({ one: file, many: [file], rows: [{ title: 'CV', file }] }))
    expect(stored()).not.toContain('hush')
    expect(load(record).form.model).toEqual({ ...record, rows: [{ title: 'CV', file: null }] })
  })
})

describe('two tabs', () => {
  test("each keeps the other's drafts, and a later tab gets both", async () => {
    const [left, right] = [load(mario, config), load(mario, config)]
    await run(() => left.form.vet('lives', 150))
    await run(() => right.form.vet('status', 'fire'))
    expect(load(mario, config).form.values).toEqual({ lives: 150, status: 'fire' })
  })

  test("saving, clearing or closing one leaves the other's drafts", async () => {
    const [left, right] = [load(mario, config), load(mario, config)]
    await run(() => left.form.vet('lives', 150))
    await run(() => right.form.vet('status', 'fire'))
    await run(() => [right.form.markSaved(), right.clear()])
    right.close()
    expect(load(mario, config).form.values).toEqual({ ...mario, lives: 150 })
  })

  test('the later edit of one attribute wins', async () => {
    const [left, right] = [load(mario, config), load(mario, config)]
    await run(() => right.form.vet('lives', 150))
    await run(() => left.form.vet('lives', 4))
    expect(load(mario, config).form.values.lives).toBe(4)
  })

  test('a draft mended in one tab is not brought back by closing the other', async () => {
    const left = load(mario, config)
    await run(() => left.form.vet('lives', 150))
    const right = load(mario, config)
    await run(() => right.form.discard())
    closePage()
    expect(stored()).toBeNull()
  })

  test('a new row that both hold comes back once', async () => {
    const record = { tags: ['a'], note: '' }
    const left = load(record)
    await run(() => left.form.vet('tags', ['a', 'b']))
    load(record)
    await run(() => left.form.vet('note', 'x'))
    expect(load(record).form.model).toEqual({ tags: ['a', 'b'], note: 'x' })
  })
})

describe('another record', () => {
  test.each([
    ['one storage key', 'drafts'],
    ['a storage key each', 'other'],
  ])('each config.key has its own edits, with %s', async (_, key) => {
    const page = load(mario, { ...config, key: 1 })
    await run(() => page.form.vet('lives', 150))
    page.update({ ...config, key: 2 }, { key })
    expect(page.form.values).toEqual(mario)
    await run(() => page.form.vet('status', 'fire'))
    page.update({ ...config, key: 1 }, { key: 'drafts' })
    expect(page.form.values).toEqual({ ...mario, lives: 150 })
    expect(load(mario, { key: 2 }, { key }).form.values).toEqual({ ...mario, status: 'fire' })
  })

  test('edits made under one storage key are not stored under the next', async () => {
    const page = load(mario, config)
    await run(() => page.form.vet('lives', 150))
    page.update(config, { key: 'other' })
    await run(() => page.form.vet('status', 'fire'))
    expect(load(mario, config, { key: 'other' }).form.values).toEqual({ ...mario, status: 'fire' })
    expect(load(mario, config).form.values).toEqual({ ...mario, lives: 150 })
  })

  test('they are still there when the first storage key is back', async () => {
    const page = load(mario, config)
    await run(() => page.form.vet('lives', 150))
    page.update(config, { key: 'other' })
    page.update(config, { key: 'drafts' })
    expect(load(mario, config).form.values.lives).toBe(150)
  })

  test('the next storage key gets none of their rows, when the same list is edited again', async () => {
    const record = { tags: ['a'] }
    const page = load(record)
    await run(() => page.form.vet('tags', ['a', 'first']))
    page.update({}, { key: 'other' })
    await run(() => page.form.vet('tags.0', 'second'))
    expect(localStorage.getItem('other') ?? '').not.toContain('first')
  })
})

describe('faults', () => {
  const form = (edit: unknown) =>
    JSON.stringify({ version: 1, forms: [{ id: 'a', edits: [edit] }] })

  test.each([
    'not JSON',
    '',
    'null',
    '[]',
    '{"version":1,"forms":[null]}',
    form({ attribute: 7 }),
    form({ attribute: '__proto__.polluted', model: 1 }),
    form({ attribute: 'lives', model: { $: 'bigint', value: 'x' } }),
    form({ attribute: 'lives', model: { $: 'unheard of' } }),
    form({ attribute: 'lives', drafts: [{ path: 'status', value: 1 }] }),
    form({ attribute: 'lives', drafts: [{ path: 'lives' }] }),
  ])('unreadable data is reported once and replaced by the next edit: %s', async (text) => {
    localStorage.setItem('drafts', text)
    const page = load(mario)
    expect([page.form.values, stored()]).toEqual([mario, text])
    await run(() => page.form.vet('lives', 4))
    expect(page.errors.map(String)).toEqual([expect.stringMatching(/"drafts" cannot be read/)])
    expect(load(mario).form.model.lives).toBe(4)
  })

  test('an unknown version is reported and left in storage', async () => {
    const text = '{"version":2,"anything":true}'
    localStorage.setItem('drafts', text)
    const page = load(mario)
    await run(() => [page.form.vet('lives', 4), page.clear()])
    page.close()
    expect([page.form.model.lives, stored()]).toEqual([4, text])
    expect(page.errors.map(String)).toEqual([expect.stringMatching(/unknown version 2/)])
  })

  test('an edit of an attribute that has left the model is reported, and the others return', async () => {
    const first = load(mario)
    await run(() => first.form.vetEach({ lives: 4, status: 'fire' }))
    const second = load({ status: 'normal' })
    expect(second.form.values).toEqual({ status: 'fire' })
    expect(second.errors.map(String)).toEqual([expect.stringMatching(/"lives" has a stored edit/)])
  })

  const denied = () => {
    throw new Error('Access is denied.')
  }
  test.each<[string, unknown, RegExp]>([
    ['blocked', denied, /denied/],
    ['broken', { getItem: denied, setItem: denied, removeItem: denied }, /denied/],
    ['missing', () => undefined, /"storage" is missing/],
    ['asynchronous', { getItem: async () => null }, /must answer at once/],
  ])('%s storage is reported once and loses nothing on screen', async (_, storage, message) => {
    const page = load(mario, config, { key: 'drafts', storage: storage as Storage })
    await run(() => page.form.vet('lives', 150))
    await run(() => [page.form.vet('status', 'fire'), page.clear()])
    expect(page.form.values).toEqual({ lives: 150, status: 'fire' })
    expect(page.errors.map(String)).toEqual([expect.stringMatching(message)])
  })

  test('full storage is reported, keeps what fits, and is used again once there is room', async () => {
    const page = load(mario)
    await run(() => page.form.vet('lives', 4))
    const huge = 'x'.repeat(6_000_000)
    await run(() => page.form.vet('status', huge))
    await run(() => page.form.vet('lives', 5))
    expect(page.errors.map(({ name }) => name)).toEqual(['QuotaExceededError'])
    expect(page.form.model.status === huge).toBe(true)
    expect(JSON.parse(stored()!).forms[0].edits).toEqual([
      { attribute: 'lives', saved: 3, model: 5 },
    ])
    await run(() => page.form.vet('status', 'fire'))
    expect(load(mario).form.model).toEqual({ lives: 5, status: 'fire' })
  })

  test('another storage can be given', async () => {
    const page = load(mario, {}, { key: 'drafts', storage: () => sessionStorage })
    await run(() => page.form.vet('lives', 4))
    expect([localStorage.length, sessionStorage.length]).toEqual([0, 1])
  })

  test('an empty key is an error that names it', () => {
    vi.mocked(console.error).mockImplementation(() => {})
    expect(() => load(mario, {}, { key: '' })).toThrow(/"key" must name/)
  })
})

test('an input that turns into a password input is not stored either', () => {
  function Toggled({ type }) {
    const form = useVet({ word: '', note: '' })
    useDraftStorage(form, { key: 'toggled' })
    return ['word', 'note'].map((name) => (
      <input
        key={name}
        aria-label={name}
        {...form.inputProps(name)}
        type={name === 'word' ? type : 'text'}
      />
    ))
  }
  const page = render(<Toggled type="text" />)
  page.rerender(<Toggled type="password" />)
  for (const name of ['word', 'note']) {
    fireEvent.change(screen.getByLabelText(name), { target: { value: `my ${name}` } })
  }
  page.unmount()
  expect(new Set(localStorage.getItem('toggled').match(/my \w+/g))).toEqual(new Set(['my note']))
})
