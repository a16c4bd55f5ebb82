/** The links that a call of `vet` brings along. They last as long as its draft. */
import type { Draft, Store } from '../core/index.js'
import { misuse } from '../data/path.js'
import { inputsOf } from './inputs.js'

const draftsByStore = /* @__PURE__ */ new WeakMap<Store, Set<Draft>>()

export function noteCall(store: Store, draft: Draft): void {
  if (draft.rules!.some((rule) => rule.include))
    throw misuse(
      store.screen.attributeOf(draft.cell),
      'has includeTests in a call. Put it in the config.',
    )
  const linked = draftsByStore.get(store) ?? new Set()
  draftsByStore.set(store, linked.add(draft))
  store.linksOfCalls ??= {
    inputsOf,
    readersOf(_, cell) {
      for (const one of linked) if (store.drafts.get(one.cell) !== one) linked.delete(one)
      return Array.from(linked, (one) => one.cell).filter((reader) =>
        inputsOf(store, reader).some((input) => input.overlaps(cell)),
      )
    },
  }
}
