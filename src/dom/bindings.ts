import { isEqual } from '../data/equality.js'
import { Binding } from './binding.js'
import type { BoundForm } from './bound-form.js'

/** Keeps one binding for each address and option, so that refs keep their identity and follow rows. */
export class Bindings {
  readonly #form: BoundForm
  readonly #byAddress = new Map<string, Binding[]>()

  constructor(form: BoundForm) {
    this.#form = form
  }

  get(address: string, option?: { value: unknown }): Binding {
    const known = this.#byAddress.get(address) ?? []
    let binding = known.find((one) => isEqual(one.option, option))
    if (!binding) {
      binding = new Binding(this.#form, address, option)
      this.#byAddress.set(address, [...known, binding])
    }
    return binding
  }
}
