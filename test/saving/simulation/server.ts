/** A server behind a network that fails in every way it can. */
import type { Changes } from 'use-vet'
import { wait, type Dice, type Note } from './dice'
import { INITIAL, isOneVariant, isWhole, patched, type Trip } from './trip'

export const TIMEOUT = 2000

export const FAULTS = [
  'lost request',
  'lost reply',
  '5xx',
  '5xx once applied',
  'hang',
  'late reply',
] as const

export class Server {
  record = structuredClone(INITIAL)
  faultRate: number
  /** Whether a request has been applied after one that was sent later. */
  wasOvertaken = false
  private readonly dice: Dice
  private readonly note: Note
  private readonly numbersCopies: boolean
  private sent = 0
  private landed = 0
  private lastId = 9000

  constructor(dice: Dice, note: Note) {
    this.dice = dice
    this.note = note
    this.faultRate = dice.pick([0.2, 0.5, 0.9])
    this.numbersCopies = dice.chance(0.5)
  }

  async save(changes: Changes<Trip>, accept: (record: Trip) => void) {
    const { dice } = this
    const [body, turn] = [structuredClone(changes), ++this.sent]
    const fault = dice.chance(this.faultRate) && dice.pick(FAULTS)
    if (fault) this.note(fault)
    await wait(dice.below(200))
    if (fault === 'lost request') throw new TypeError('Failed to fetch')
    if (fault === '5xx') return { ok: false, status: 503 }
    if (fault === 'hang') return new Promise<never>(() => {})

    this.wasOvertaken ||= turn < this.landed
    this.landed = turn
    const { lastId } = this
    const errors = this.apply(body)
    const hasNewIds = this.lastId !== lastId
    const record = structuredClone(this.record)
    // As an ORM does, for a column without a value.
    if (turn % 3 === 0) record.rows = record.rows.map((row) => ({ ...row, memo: undefined }))
    await wait(fault === 'late reply' ? TIMEOUT + dice.below(2000) : dice.below(200))
    if (fault === 'lost reply') throw new TypeError('Failed to fetch')
    if (fault === '5xx once applied') return { ok: false, status: 502 }
    this.note(errors ? 'rejection' : 'success', errors)
    if (errors) return { ok: false, errors }
    if (hasNewIds || dice.chance(0.5)) accept(record)
    return { ok: true }
  }

  /** Only the server knows that "banned" is refused. It may apply the rest, or nothing. */
  private apply(changes: Changes<Trip>) {
    const next = patched(this.record, changes)
    const sentIn = (key: 'bank' | 'payment') =>
      Object.keys(changes[key] ?? {}).map((each) => `${key}.${each}`)
    const nameAt = (at: number) => this.dice.pick([`rows.${at}.name`, `rows[${at}].name`])
    const refused = [
      next.handle.startsWith('banned') && 'handle',
      next.place.city.startsWith('banned') && 'place.city',
      next.bank?.iban?.startsWith('banned') && 'bank.iban',
      ...next.rows.map(({ name }, at) => name.startsWith('banned') && nameAt(at)),
      // A colleague's change can make these fail.
      ...['start', 'end'].map((name) => next.end <= next.start && name in changes && name),
      ...(isWhole(next.bank) ? [] : sentIn('bank')),
      ...(isOneVariant(next.payment) ? [] : sentIn('payment')),
    ].filter((attribute) => typeof attribute === 'string')
    if (!refused.length) this.record = { ...next, rows: this.numbered(next.rows) }
    else if (this.dice.chance(0.5)) this.record = { ...this.record, seats: next.seats }
    this.note('server', this.record)
    return refused.length ? Object.fromEntries(refused.map((at) => [at, ['Refused.']])) : undefined
  }

  /** Some servers give a duplicated row an id of its own. */
  private numbered(rows: Trip['rows']) {
    if (!this.numbersCopies) return rows
    return rows.map((row, at) =>
      rows.findIndex(({ id }) => id === row.id) < at ? { ...row, id: ++this.lastId } : row,
    )
  }
}
