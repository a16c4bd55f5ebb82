import { engineOf, type Store, type VetForm } from '../core/index.js'
import { boundFormOf } from '../dom/bound-form.js'
import { Secrets } from './secrets.js'
import { Timeline } from './timeline.js'

/** Watches one store. It only listens: following it would give every keystroke a transaction. */
export class Watch {
  readonly store: Store
  readonly secrets: Secrets
  readonly timeline: Timeline
  #wake: (() => void) | undefined
  #changes = 0
  #keystrokes = 0

  constructor(form: VetForm<never>) {
    this.store = engineOf(form)
    this.secrets = new Secrets(this.store, boundFormOf(form).passwords)
    this.timeline = new Timeline(this.store, () => this.secrets.update())
  }

  /** Keeps the timeline. Returns a function that stops. */
  start(): () => void {
    return this.store.transactions.listen((change) => {
      if (!change.isStateChanged && !change.touched.size) return
      if (change.isStateChanged) {
        this.secrets.update()
        this.secrets.remember(change.touched)
        this.timeline.record(change)
      }
      this.#changes++
      this.#wake?.()
    })
  }

  /** Differs whenever other attributes may have to be listed. */
  readonly version = (): string => `${this.#changes} ${this.secrets.update()}`

  /** Differs whenever the panel may have something else to show. */
  readonly snapshot = (): string => `${this.version()} ${this.#keystrokes}`

  /** For the open panel. Returns a function that unsubscribes. */
  subscribe(wake: () => void, root: Node): () => void {
    // Most keystrokes make no transaction, and a password input makes none by mounting.
    const noteKeystroke = () => {
      if (!this.store.typed.all.size) return
      this.#keystrokes++
      wake()
    }
    const observer = new MutationObserver(wake)
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['type'] })
    root.addEventListener('input', noteKeystroke)
    this.#wake = wake
    return () => {
      observer.disconnect()
      root.removeEventListener('input', noteKeystroke)
      this.#wake = undefined
    }
  }
}
