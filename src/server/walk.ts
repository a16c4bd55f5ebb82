/** What a walk through a request's input collects. */
import type { Cell, Emptied, Store } from '../core/index.js'
import type { ParseError } from '../formats/format.js'
import type { Limits } from './limits.js'
import type { Place } from './place.js'

export const NOT_PERMITTED: ParseError = { error: 'cannot be changed.', code: 'notPermitted' }

/** One thing that the input asks for. */
export interface Proposal {
  cell: Cell
  /** What to show again if it is not applied. A form's list or object has no one such value. */
  received: unknown
  value?: unknown
  refusal?: ParseError
  emptied?: Emptied | undefined
  removes?: boolean | undefined
}

export interface Walk {
  store: Store
  limits: Limits
  /** Outermost first. */
  proposals: Proposal[]
}

export function refuse(
  walk: Walk,
  place: Place,
  received: unknown,
  refusal: ParseError,
): undefined {
  walk.proposals.push({ cell: place.cell, received, refusal })
}
