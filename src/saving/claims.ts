/**
 * Which stored entries still have an owner. A form *claims* an entry by holding a Web Lock named
 * after its id, and the browser ends the claim when the tab goes, even in a crash.
 */

/** Plain http, jsdom and React Native have none. */
export const hasLocks = (): boolean => !!globalThis.navigator?.locks

/** By id, whether each form that this page has had is on screen. A lock would answer too late. */
const formsInPage = /* @__PURE__ */ new Map<string, boolean>()

export const noteInPage = (id: string, isShown: boolean): void => void formsInPage.set(id, isShown)

/** Whether the form is on screen. Nothing, if it is another page's. */
export const isShownInPage = (id: string): boolean | undefined => formsInPage.get(id)

export class Claims {
  /** By id, what ends the claim. */
  readonly #held = new Map<string, () => void>()

  /** Claims a form's own entry, as soon as nobody else does. */
  hold(id: string): void {
    if (hasLocks() && !this.#held.has(id)) void this.#request(id, {})
  }

  /** Resolves to whether the entry had no owner. If so, no other tab can take it now. */
  take(id: string): Promise<boolean> {
    return this.#request(id, { ifAvailable: true })
  }

  release(): void {
    for (const end of this.#held.values()) end()
    this.#held.clear()
  }

  #request(id: string, options: LockOptions): Promise<boolean> {
    this.#held.get(id)?.()
    const ended = new Promise<void>((end) => this.#held.set(id, end))
    return new Promise((answer) => {
      navigator.locks
        .request(`use-vet:${id}`, options, (lock) => {
          answer(!!lock)
          return lock && ended
        })
        // Where locks are denied no tab can claim anything, and edits must still come back.
        .catch(() => answer(true))
    })
  }
}
