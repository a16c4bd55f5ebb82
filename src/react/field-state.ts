import { keep } from '../data/equality.js'
import type { Draft, Reader } from '../core/index.js'

export interface FieldState<Value> {
  /** The value on screen: the draft if there is one, and otherwise the model's. */
  value: Value
  errors: readonly string[]
  /** Whether the committed value differs from `saved`. */
  isModified: boolean
  isPending: boolean
  isHeld: boolean
  /** While it is held: the attributes that it waits for. */
  waitsFor: readonly string[]
}

const NONE: readonly never[] = []

export function errorsOf(
  { errors }: Reader,
  address: string,
  old: readonly string[] = NONE,
): readonly string[] {
  if (!errors.mayShowAt(address)) return NONE
  const messages = errors.messagesAt(address)
  return messages.length ? keep(old, messages) : NONE
}

const draftsWithin = ({ drafts }: Reader, address: string) =>
  drafts.all.size ? drafts.all.within(address).map((at) => drafts.get(at)!) : NONE

const isPending = ({ status }: Draft) => status === 'pending'
const isHeld = ({ status }: Draft) => status === 'held'

function awaitedBy({ screen }: Reader, address: string, drafts: readonly Draft[]): string[] {
  const awaited = new Set(drafts.filter(isHeld).flatMap(({ waitsFor }) => waitsFor ?? []))
  return [...awaited].filter((at) => at !== address).map((at) => screen.attributeOf(at))
}

export function fieldState(
  reader: Reader,
  address: string,
  old?: FieldState<unknown>,
): FieldState<unknown> {
  const { screen, saved } = reader
  const drafts = draftsWithin(reader, address)
  const holds = drafts.some(isHeld)
  return {
    value: keep(old?.value, screen.read(address)),
    errors: errorsOf(reader, address, old?.errors),
    isModified: saved.modified.size > 0 && saved.isModified(address),
    isPending: drafts.some(isPending),
    isHeld: holds,
    waitsFor: holds ? keep(old?.waitsFor, awaitedBy(reader, address, drafts)) : NONE,
  }
}
