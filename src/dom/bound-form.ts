import { remembered } from '../data/collections.js'
import { currentGesture } from './gestures.js'
import type { Bound } from './elements.js'
import {
  CellMap,
  engineOf,
  fieldsNamed,
  storeOf,
  testField,
  watchersWithin,
  type Cell,
  type Store,
  type VetForm,
  type VetStore,
} from '../core/index.js'
import { focusFirst, type Focusable } from './focus.js'

/** A form as the server rendered it, before `useDraftStorage` brought stored edits back. */
export interface Served {
  readonly form: BoundForm
  /** What a hook's watcher would have selected. Only a render that hydrates asks. */
  snapshotOf(watched: object, attribute: string): object
  /** Says whether the render under way hydrates. */
  noteRender(isHydrating: boolean): void
  /** In such a render: the same attribute or option in that form, from which inputs take their defaults. */
  sourceOf(bound: Bound, attribute: string): Bound | undefined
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
  /** The cells whose inputs have been left. */
  readonly left = new CellMap<true>()
  /** Whether a hook has hydrated server HTML, in which somebody may have typed already. */
  isHydrated = false
  served: Served | undefined

  constructor(api: VetStore<never>, id: string) {
    const store = (this.store = engineOf(api))
    this.api = api
    this.id = id
    this.idPrefix = `${id}-`
    store.page = {
      gesture: currentGesture,
      notice: (cell, isValidating) =>
        watchersWithin(cell).forEach((watcher) => watcher.notice?.(isValidating)),
      async focus(cells, form) {
        const focus = () => {
          const bound = cells.flatMap(watchersWithin).map((one) => one.element as Focusable)
          return !cells.length || focusFirst([...bound, ...fieldsNamed(store, cells, form)])
        }
        // React may have yet to render the input, as for a row that has just been added.
        if (!focus() && !(await Promise.resolve().then(focus))) setTimeout(focus)
      },
      formData,
    }
    store.transactions.listen((one) => one.isReset && this.left.clear())
  }

  /** Keeps an attribute out of storage from now on, if this is the type of a password input. */
  noteType(cell: Cell, type: string | undefined): void {
    if (type === 'password') this.passwords.add(cell)
  }

  noteLeft(cell: Cell): void {
    if (this.store.rules.config.showErrors === 'left') testField(this.store, cell)
    if (this.left.has(cell)) return
    this.store.transactions.run(() => this.left.set(cell, true))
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
  return remembered(forms, store, () => new BoundForm(store as never, `vet${id ?? ++lastId}`))
}
