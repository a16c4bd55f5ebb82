import type { Cell } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { Binding } from './binding.js'
import type { BoundForm } from './bound-form.js'

/** Keeps one binding for each cell and option, so that refs keep their identity and follow rows. */
export class Bindings {
  readonly #form: BoundForm
  readonly #byCell = new WeakMap<Cell, Binding[]>()

  constructor(form: BoundForm) {
    this.#form = form
  }

  get(cell: Cell, option?: { value: unknown }): Binding {
    const known = this.#byCell.get(cell) ?? []
    let binding = known.find((one) => isEqual(one.option, option))
    if (!binding) {
      binding = new Binding(this.#form, cell, option)
      this.#byCell.set(cell, [...known, binding])
    }
    return binding
  }
}
