import {
  engineOf,
  fieldsNamed,
  storeOf,
  watchersWithin,
  type Cell,
  type Store,
  type VetForm,
  type VetStore,
} from '../core/index.js'
import { focusFirst, type Focusable } from './focus.js'
import { currentGesture } from './gestures.js'

/** A store as the page sees it. Owns all that is known of that store's elements. */
export class BoundForm {
  /** The store as users see it. */
  readonly api: VetStore<never>
  readonly store: Store
  /** Starts every element id. */
  readonly id: string
  readonly #passwords = new Set<Cell>()
  /** The cells whose inputs have been left, with all above them. */
  readonly #left = new Set<Cell>()
  readonly #onLeft = new Set<() => void>()
  #isHydrated = false
  #makeServerView: (() => BoundForm) | undefined
  #serverView: BoundForm | undefined
  #rendersServerView = false

  constructor(api: VetStore<never>, id: string) {
    const store = (this.store = engineOf(api))
    this.api = api
    this.id = id
    store.page = {
      gesture: currentGesture,
      notice: (cell) => watchersWithin(cell).forEach((watcher) => watcher.notice?.()),
      focus(cells, form) {
        const bound = cells.flatMap(watchersWithin).map(({ element }) => element as Focusable)
        focusFirst([...bound, ...fieldsNamed(store, cells, form)])
      },
      formData,
    }
    store.transactions.listen(
      ({ isReset }) => isReset && this.#changeLeft(() => this.#left.clear()),
    )
  }

  /** The cells that have been bound to a password input. */
  get passwords(): ReadonlySet<Cell> {
    return this.#passwords
  }

  /** Keeps an attribute out of storage from now on, if this is the type of a password input. */
  noteType(cell: Cell, type: string | undefined): void {
    if (type === 'password') this.#passwords.add(cell)
  }

  noteLeft(cell: Cell): void {
    if (this.#left.has(cell)) return
    this.#changeLeft(() => [this.store.root, ...cell.lineage].forEach((at) => this.#left.add(at)))
  }

  wasLeft(cell: Cell): boolean {
    return this.#left.has(cell)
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
