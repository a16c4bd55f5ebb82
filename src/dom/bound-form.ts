import { ask, fieldsNamed, storeOf } from '../core/index.js'
import type { Events, Ports, Reader, Typing, VetForm, Watcher } from '../core/index.js'
import { lineage } from '../data/path.js'
import { focusFirst, type Focusable } from './focus.js'
import { currentGesture } from './gestures.js'

/** A watcher that stands for an element. */
export interface ElementWatcher extends Watcher {
  /** Looks for text that has come without an event. */
  notice?(): void
}

/** A store as the page sees it. Owns all that is known of that store's elements. */
export class BoundForm {
  readonly store: VetForm<never>
  readonly reader: Reader
  readonly typing: Typing
  readonly events: Events
  readonly watchers: Ports['watchers']
  /** Starts every element id. */
  readonly id: string
  readonly #passwords = new Set<string>()
  /** The addresses whose inputs have been left, with all above them. */
  readonly #left = new Set<string>()
  readonly #onLeft = new Set<() => void>()
  #isHydrated = false
  #makeServerView: (() => BoundForm) | undefined
  #serverView: BoundForm | undefined
  #rendersServerView = false

  constructor(store: VetForm<never>, id: string) {
    this.store = store
    this.reader = ask(store, 'reader')
    this.typing = ask(store, 'typing')
    this.events = ask(store, 'events')
    this.watchers = ask(store, 'watchers')
    this.id = id
    const within = (address: string): ElementWatcher[] => this.watchers.within(address)
    ask(store, 'host').connect({
      gesture: currentGesture,
      notice: (address) => within(address).forEach((watcher) => watcher.notice?.()),
      focus: (addresses, form) => {
        const bound = addresses.flatMap(within).map(({ element }) => element as Focusable)
        focusFirst([...bound, ...fieldsNamed(this.reader.screen, addresses, form)])
      },
      formData,
    })
    this.events.listen(({ isReset }) => isReset && this.#changeLeft(() => this.#left.clear()))
  }

  /** The addresses that have been bound to a password input. */
  get passwords(): ReadonlySet<string> {
    return this.#passwords
  }

  /** Keeps an attribute out of storage from now on, if this is the type of a password input. */
  noteType(address: string, type: string | undefined): void {
    if (type === 'password') this.#passwords.add(address)
  }

  noteLeft(address: string): void {
    if (this.#left.has(address)) return
    this.#changeLeft(() => ['', ...lineage(address)].forEach((at) => this.#left.add(at)))
  }

  wasLeft(address: string): boolean {
    return this.#left.has(address)
  }

  /** Returns a function that stops listening. */
  onLeft(listener: () => void): () => void {
    this.#onLeft.add(listener)
    return () => void this.#onLeft.delete(listener)
  }

  #changeLeft(change: () => void): void {
    change()
    for (const listener of this.#onLeft) listener()
  }

  /** Whether a hook has hydrated server HTML, in which somebody may have typed already. */
  get isHydrated(): boolean {
    return this.#isHydrated
  }

  markHydrated(): void {
    this.#isHydrated = true
  }

  /** The form as a server rendered it: a copy, once stored edits have come back. */
  get serverView(): BoundForm {
    return (this.#serverView ??= this.#makeServerView?.()) ?? this
  }

  keepServerView(make: () => BoundForm): void {
    this.#makeServerView ??= make
  }

  /** The form that the render under way takes its inputs' defaults from. */
  get rendered(): BoundForm {
    return this.#rendersServerView ? this.serverView : this
  }

  noteRender(isHydrating: boolean): void {
    this.#rendersServerView = isHydrating
  }
}

function formData(form: HTMLFormElement, submitter?: HTMLElement): FormData {
  const data = new FormData(form, submitter)
  // Bound inputs complete the data in this event, which jsdom does not send.
  if (typeof FormDataEvent === 'undefined') {
    form.dispatchEvent(Object.assign(new Event('formdata'), { formData: data }))
  }
  return data
}

const forms = /* @__PURE__ */ new WeakMap<object, BoundForm>()
let lastId = 0

/** `id` counts only the first time. A hook passes React's, which a server's render shares. */
export function boundFormOf<M>(form: VetForm<M>, id?: string): BoundForm {
  const store = storeOf(form)
  let bound = forms.get(store)
  if (!bound) forms.set(store, (bound = new BoundForm(store as never, `vet${id ?? ++lastId}`)))
  return bound
}
