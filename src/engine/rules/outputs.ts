import { isEqual } from '../../data/equality.js'

/** As many as undo goes back by default. */
const MAX_KEPT = 100

/** Owns the memory of what attributes' schemas have made of which input. */
export class Outputs {
  readonly #byAddress = new Map<string, { input: unknown; output: unknown }[]>()

  note(address: string, input: unknown, output: unknown): void {
    if (isEqual(input, output)) return
    const others = (this.#byAddress.get(address) ?? []).filter(
      (one) => !isEqual(one.output, output),
    )
    this.#byAddress.set(address, [{ input, output }, ...others].slice(0, MAX_KEPT))
  }

  /** What a value was made of, if a schema has made it. */
  inputOf(address: string, value: unknown): unknown {
    return this.#byAddress.get(address)?.find(({ output }) => isEqual(output, value))?.input
  }
}
