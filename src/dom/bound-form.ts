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
import type { Bound } from './elements.js'
import { focusFirst, type Focusable } from './focus.js'
import { currentGesture } from './gestures.js'

/** A form as the server rendered it, before `useDraftStorage` brought stored edits back. */
export interface Served {
  readonly form: BoundForm
  /** What a hook's watcher would have selected. */
  snapshotOf(watched: object, attribute: string): object
  /** The same attribute or option in that form. */
  sourceOf(bound: Bound, attribute: string): Bound
}

/** A store as the page sees it. Owns all that is known of that store's elements. */
export class BoundForm {
  /** The store as users see it. */
  readonly api: VetStore<never>
  readonly store: Store
  readonly id: string
  /** Starts every element id. */
  readonly idPrefix: string
  /** The cells that have been bound to a password input. */
  readonly passwords = new Set<Cell>()
  /** The cells whose inputs have been left, with all above them. */
  readonly left = new Set<Cell>()
  /** Each is called when `left` grows. */
  readonly onLeft = new Set<() => void>()
  /** Whether a hook has hydrated server HTML, in which somebody may have typed already. */
  isHydrated = false
  served: Served | undefined
  /** `served`, during a render that hydrates. Inputs then take their defaults from it. */
  hydrating: Served | undefined

  constructor(api: VetStore<never>, id: string) {
    const store = (this.store = engineOf(api))
    this.api = api
    this.id = id
    this.idPrefix = `${id}-`
    store.page = {
      gesture: currentGesture,
      notice: (cell) => watchersWithin(cell).forEach((watcher) => watcher.notice?.()),
      focus(cells, form) {
        const bound = cells.flatMap(watchersWithin).map(({ element }) => element as Focusable)
        focusFirst([...bound, ...fieldsNamed(store, cells, form)])
      },
      formData,
    }
    store.transactions.listen(({ isReset }) => isReset && this.left.clear())
  }

  /** Keeps an attribute out of storage from now on, if this is the type of a password input. */
  noteType(cell: Cell, type: string | undefined): void {
    if (type === 'password') this.passwords.add(cell)
  }

  noteLeft(cell: Cell): void {
    if (this.left.has(cell)) return
    for (const at of [this.store.root, ...cell.lineage]) this.left.add(at)
    for (const listener of this.onLeft) listener()
  }

  keepServed(served: Served): void {
    this.served ??= served
  }

  noteRender(isHydrating: boolean): void {
    this.hydrating = isHydrating ? this.served : undefined
  }
}

const formData = (form: HTMLFormElement, submitter?: HTMLElement): FormData => {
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
export const boundFormOf = <M>(form: VetForm<M>, id?: string): BoundForm => {
  const store = storeOf(form)
  let bound = forms.get(store)
  if (!bound) forms.set(store, (bound = new BoundForm(store as never, `vet${id ?? ++lastId}`)))
  return bound
}
