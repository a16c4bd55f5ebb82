/** The types of several models seen as one. */
import type { Changes } from '../data/path-types.js'
import type { VetConfig } from '../core/index.js'

type Intersection<Union> = (Union extends unknown ? (one: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never

type Renamed<M, Rename> = {
  [K in keyof M as K extends keyof Rename ? Extract<Rename[K], string> : K]: M[K]
}

type Merged<Models, Renames> = Intersection<
  { [P in keyof Models]: Renamed<Models[P], Renames[P & keyof Renames]> }[keyof Models]
>

/** The one model that holds the attributes of all the parts. */
export type Flat<Models, Renames> =
  Merged<Models, Renames> extends infer All ? { [K in keyof All]: All[K] } : never

/** What `present` returns. */
export interface Presented<Models, M> {
  initial: M
  config: VetConfig<M>
  /** Gives each model its part of the flat model, under its own names. */
  split(model: M): Models
  /** Gives each model its part of the changes. A model without changes gets `{}`. */
  split(changes: Changes<M>): { [P in keyof Models]: Changes<Models[P]> }
}
