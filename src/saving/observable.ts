import { isEqual } from '../data/equality.js'

/** A small state with subscribers, in the shape that `useSyncExternalStore` reads. */
export class Observable<State> {
  private state: State
  private readonly listeners = new Set<() => void>()

  constructor(state: State) {
    this.state = state
  }

  readonly getState = (): State => this.state

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  protected setState(state: State): void {
    if (isEqual(state, this.state)) return
    this.state = state
    for (const listener of this.listeners) listener()
  }
}
