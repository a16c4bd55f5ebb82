import type { Cell } from '../core/index.js'
import { remembered } from '../data/collections.js'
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
    return bindingAmong(
      remembered(this.#byCell, cell, () => []),
      { form: this.#form, cell },
      option,
    )
  }
}

/** The binding of an option among those of its cell. It is added to them if it is new. */
export const bindingAmong = (
  known: Binding[],
  at: Pick<Binding, 'form' | 'cell'>,
  option?: { value: unknown },
): Binding => {
  let binding = known.find((one) => isEqual(one.option, option))
  if (!binding) known.push((binding = new Binding(at.form, at.cell, option)))
  return binding
}
