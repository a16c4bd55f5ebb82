/** The record and its rules, written without the library. */
import { isDeepStrictEqual } from 'node:util'
import type { Changes } from 'use-vet'

export type Row = { id: number; name: string; count: number }
export type Trip = {
  seats: number
  handle: string
  start: number
  end: number
  isFirm: boolean
  vat: string
  remark: string | null
  place: { city: string; zip: string }
  bank: { iban: string; bic: string } | null
  payment: { kind: 'cash'; ref: number } | { kind: 'voucher'; ref: string }
  tags: Set<string>
  stock: Map<string, number>
  rows: Row[]
}

export const INITIAL: Trip = {
  seats: 1,
  handle: 'first',
  start: 10,
  end: 50,
  isFirm: false,
  vat: '',
  remark: null,
  place: { city: 'Oslo', zip: '0150' },
  bank: null,
  payment: { kind: 'cash', ref: 1 },
  tags: new Set(['sun']),
  stock: new Map([['maps', 1]]),
  rows: [
    { id: 1, name: 'one', count: 1 },
    { id: 2, name: 'two', count: 2 },
  ],
}

export const isWhole = (bank: Trip['bank']) => bank === null || Boolean(bank.iban && bank.bic)
export const isOneVariant = ({ kind, ref }: Trip['payment']) =>
  typeof ref === (kind === 'cash' ? 'number' : 'string')

export const passes = (trip: Trip): boolean =>
  trip.seats >= 0 &&
  !trip.handle.startsWith('taken') &&
  trip.end > trip.start &&
  (!trip.isFirm || trip.vat !== '') &&
  trip.remark !== '' &&
  trip.place.city !== '' &&
  isWhole(trip.bank) &&
  isOneVariant(trip.payment) &&
  !trip.tags.has('') &&
  [...trip.stock.values()].every((count) => count >= 0) &&
  trip.rows.every(({ name, count }) => name !== '' && count >= 0)

const partOf = (trip: Trip, key: keyof Trip) =>
  key === 'rows' ? JSON.parse(JSON.stringify(trip.rows)) : trip[key]

export const differingKeys = (one: Trip, other: Trip) =>
  (Object.keys({ ...one, ...other }) as (keyof Trip)[]).filter(
    (key) => !isDeepStrictEqual(partOf(one, key), partOf(other, key)),
  )

export function patched(trip: Trip, changes: Changes<Trip>) {
  const next: Record<string, unknown> = { ...trip, ...changes }
  for (const key of ['place', 'bank', 'payment'] as const) {
    if (changes[key]) next[key] = { ...trip[key], ...changes[key] }
  }
  return next as Trip
}

/** Every value by name, as it looks on screen. A row goes by its key, which is its id by default. */
export function cellsOf(trip: Trip, keys = trip.rows.map(({ id }) => id)): Map<string, unknown> {
  const { remark, place, bank, payment, tags, stock, rows, ...plain } = trip
  const cells = new Map<string, unknown>(Object.entries(plain))
    .set('remark', remark ?? '')
    .set('place.city', place.city)
    .set('place.zip', place.zip)
    .set('bank.iban', bank?.iban ?? '')
    .set('bank.bic', bank?.bic ?? '')
    .set('payment.kind', payment.kind)
    .set('payment.ref', String(payment.ref))
    .set('tags', String([...tags]))
    .set('stock', String([...stock]))
  for (const [at, { name, count }] of rows.entries()) {
    cells.set(`#${keys[at]}.name`, name).set(`#${keys[at]}.count`, count)
  }
  return cells
}
