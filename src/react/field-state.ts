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
}

const NO_ERRORS: readonly string[] = []

export function errorsOf({ errors }: Reader, address: string, old = NO_ERRORS): readonly string[] {
  if (!errors.mayShowAt(address)) return NO_ERRORS
  const messages = errors.messagesAt(address)
  return messages.length ? keep(old, messages) : NO_ERRORS
}

const hasDraft = ({ drafts }: Reader, address: string, status: Draft['status']) =>
  drafts.all.size > 0 && drafts.all.within(address).some((at) => drafts.get(at)!.status === status)

export function fieldState(
  reader: Reader,
  address: string,
  old?: FieldState<unknown>,
): FieldState<unknown> {
  const { screen, saved } = reader
  return {
    value: keep(old?.value, screen.read(address)),
    errors: errorsOf(reader, address, old?.errors),
    isModified: saved.modified.size > 0 && saved.isModified(address),
    isPending: hasDraft(reader, address, 'pending'),
    isHeld: hasDraft(reader, address, 'held'),
  }
}
