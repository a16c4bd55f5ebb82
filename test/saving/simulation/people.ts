/** A user who edits the form, perhaps a colleague who edits the record, and what the user expects. */
import assert from 'node:assert/strict'
import { renderHook } from '@testing-library/react'
import { useVetList, type Changes, type VetStore } from 'use-vet'
import type { Dice, Note } from './dice'
import type { Server } from './server'
import { cellsOf, INITIAL, patched, type Trip } from './trip'

export function meet(store: VetStore<Trip>, server: Server, dice: Dice, note: Note) {
  const { result, unmount } = renderHook(() => useVetList(store, 'rows'))
  const list = result.current
  unmount()
  const values = () => store.getState().values

  const hasColleague = dice.chance(0.5)
  /** What each edited value may show: the user's last edit, or what a colleague wrote after it. */
  const allowed = new Map<string, unknown[]>()
  /** What a colleague has written. An answer that is under way may bring any of it. */
  const theirs = new Map<string, unknown[]>()
  /** The keys of the rows in the user's order. A copy has a key of its own, whatever its id. */
  let order = INITIAL.rows.map(({ id }) => id)
  /** The keys of copies and their originals, either of which the server may give a new id. */
  const copies = new Set<number>()
  const keys = () => (hasColleague ? values().rows.map(({ id }) => id) : order)

  let serial = 100
  const text = (...kinds: string[]) => dice.pick(kinds) + ++serial
  const textOrBlank = (...kinds: string[]) => (dice.chance(0.3) ? '' : text(...kinds))
  const count = () => (dice.chance(0.25) ? -++serial : ++serial)
  const day = () => dice.below(60) + ++serial / 10_000
  const variant = (): Trip['payment'] =>
    dice.chance(0.5) ? { kind: 'cash', ref: ++serial } : { kind: 'voucher', ref: text('') }

  function expectToSee(cell: string, value: unknown) {
    // These values recur, and entering what the form already has leaves a colleague's change alone.
    const mayBeNoEdit = value === '' || cell === 'payment.kind'
    allowed.set(cell, [value, ...((mayBeNoEdit && theirs.get(cell)) || [])])
  }

  function edit(action: 'vet' | 'vetText', attribute: string, fresh: unknown, cell = attribute) {
    // Going back to an old value is what a lost reply makes dangerous.
    const old = cellsOf(dice.pick([INITIAL, store.getState().saved])).get(cell)
    const value = !hasColleague && old !== undefined && dice.chance(0.3) ? old : fresh
    note(action, { attribute, value })
    store[action](attribute as never, value as never)
    expectToSee(cell, value)
  }

  function replace<Key extends 'bank' | 'payment' | 'tags' | 'stock'>(key: Key, value: Trip[Key]) {
    note('vet', { attribute: key, value })
    store.vet(key as never, value as never)
    for (const [cell, shown] of cellsOf({ ...INITIAL, [key]: value })) {
      if (cell.split('.')[0] === key) expectToSee(cell, shown)
    }
  }

  const withRow = (action: (at: number, key: number) => void) => () => {
    const at = dice.below(values().rows.length)
    if (values().rows[at]) action(at, keys()[at]!)
  }

  function insert(at: number, key: number, row: Trip['rows'][number]) {
    list.insert(at, row)
    allowed.set(`#${key}.name`, [row.name])
    order = order.toSpliced(at, 0, key)
  }

  const duplicate = withRow((at, key) => {
    note('duplicate', at)
    copies.add(key).add(++serial)
    insert(at + 1, serial, { ...values().rows[at]! })
  })

  const plainEdits = [
    () => edit('vet', 'seats', count()),
    () => edit('vet', 'handle', text('free', 'free', 'taken', 'banned')),
    () => edit('vet', 'start', day()),
    () => edit('vet', 'end', day()),
    () => edit('vet', 'place.city', textOrBlank('city', 'city', 'banned')),
    () => edit('vet', 'place.zip', text('zip')),
  ]

  const shapeEdits = [
    () => edit('vet', 'isFirm', !values().isFirm),
    () => edit('vetText', 'vat', textOrBlank('vat')),
    () => edit('vetText', 'remark', textOrBlank('remark')),
    () => edit('vetText', 'bank.iban', textOrBlank('iban', 'iban', 'banned')),
    () => edit('vetText', 'bank.bic', textOrBlank('bic')),
    () => replace('bank', dice.chance(0.5) ? null : { iban: text('iban'), bic: text('bic') }),
    () => replace('payment', variant()),
    () => edit('vetText', 'payment.ref', text('')),
    () => replace('tags', new Set([textOrBlank('tag')])),
    () => replace('stock', new Map([['maps', count()]])),
  ]

  const rowEdits = [
    withRow((at, key) => edit('vet', `rows.${at}.name`, text('a', 'b', 'banned'), `#${key}.name`)),
    withRow((at, key) => edit('vet', `rows.${at}.count`, count(), `#${key}.count`)),
    () => {
      const row = { id: ++serial, name: textOrBlank('a', 'b', 'banned'), count: 0 }
      const at = dice.below(values().rows.length + 1)
      note('insert', { at, row })
      insert(at, row.id, row)
    },
    withRow((at, key) => {
      note('remove', at)
      list.remove(at)
      allowed.set(`#${key}.name`, [undefined]).delete(`#${key}.count`)
      order = order.toSpliced(at, 1)
    }),
    withRow((at, key) => {
      const to = dice.below(values().rows.length)
      note('move', { at, to })
      list.move(at, to)
      order = order.toSpliced(at, 1).toSpliced(to, 0, key)
    }),
    // Once a colleague reorders rows with one id, nobody can say which is which.
    ...(hasColleague ? [] : [duplicate]),
  ]

  // Most runs keep to a part of the form, so that their edits meet.
  const edits = dice.pick([
    [...plainEdits, ...rowEdits],
    [...plainEdits, ...rowEdits, ...shapeEdits],
    rowEdits,
    shapeEdits,
  ])

  function colleagueEdits() {
    const before = cellsOf(server.record)
    const { start, rows } = server.record
    const changes = dice.pick<Changes<Trip>>([
      { seats: ++serial },
      { end: start + 1 + day() },
      { place: { zip: text('zip') } },
      { remark: dice.pick([null, text('theirs')]) },
      { bank: dice.pick([null, { iban: text('theirs'), bic: text('theirs') }]) },
      { payment: variant() },
      { tags: new Set([text('theirs')]) },
      { rows: rows.toReversed() },
      { rows: [{ id: ++serial, name: 'theirs', count: 0 }, ...rows] },
      { rows: rows.map((row, at) => (at ? row : { ...row, count: ++serial })) },
    ])
    note('colleague', changes)
    server.record = patched(server.record, changes)
    for (const [cell, value] of cellsOf(server.record)) {
      if (value === before.get(cell)) continue
      theirs.set(cell, [...(theirs.get(cell) ?? []), value])
      allowed.get(cell)?.push(value)
    }
  }

  function checkTheScreen() {
    const ids = values().rows.map(({ id }) => id)
    if (hasColleague) assert.equal(new Set(ids).size, ids.length, 'A row is there twice.')
    else {
      const found = ids.map((id, at) => (copies.has(order[at]!) ? order[at] : id))
      assert.deepEqual(found, order, 'The order of the rows was lost.')
    }
    const shown = cellsOf(values(), keys())
    for (const [cell, options] of allowed) {
      if (options.includes(shown.get(cell))) continue
      assert.fail(`An edit was lost: ${cell} is ${shown.get(cell)}, not ${options}.`)
    }
  }

  return { hasColleague, userEdits: () => dice.pick(edits)(), colleagueEdits, checkTheScreen }
}
