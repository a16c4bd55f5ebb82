/** A store for one object of a form. It holds nothing: each call goes on to the form's store. */
import { engineOf, type Cell, type VetState, type VetStore } from '../core/index.js'
import { isWithin, join, misuse, relative } from '../data/path.js'
import { getIn } from '../data/tree.js'
import { keep, type Plain } from '../data/equality.js'

type Form = VetStore<Plain>
type State = VetState<Plain>

/** It goes by the object's cell, and so follows its row. */
export function scopeOver(store: Form, cell: Cell): Form {
  const { screen, drafts, typed, saved, transactions } = engineOf(store)

  function full(attribute = ''): string {
    const own = screen.attributeOf(cell)
    if (screen.cellOf(own) === cell) return join(own, attribute)
    throw misuse(own, 'is a scope whose row has gone.')
  }
  const fullKeys = <T>(named: Readonly<Record<string, T>>) =>
    Object.fromEntries(Object.entries(named).map(([attribute, one]) => [full(attribute), one]))
  const formOnly = (action: string) => () => {
    throw misuse(action, 'concerns the whole form. Call it on the form, not on a scope.')
  }

  let last: { whole: State; part: State } | undefined
  function getState(): State {
    const whole = store.getState()
    const isDirty =
      saved.isModified(cell) || drafts.all.hasWithin(cell) || typed.all.hasWithin(cell)
    if (last?.whole !== whole || last.part.isDirty !== isDirty) {
      const part = { ...partOf(whole, cell, screen.attributeOf(cell)), isDirty }
      const kept = Object.entries(part).map(([key, one]) => [
        key,
        keep(last?.part[key as keyof State], one),
      ])
      last = { whole, part: keep(last?.part, Object.fromEntries(kept) as State) }
    }
    return last.part
  }

  return {
    getState,
    subscribe(listener) {
      let seen = getState()
      return transactions.listen(() => seen !== (seen = getState()) && listener())
    },
    vet: (attribute, ...rest) => store.vet(full(attribute) as typeof attribute, ...rest),
    vetAsync: (attribute, ...rest) => store.vetAsync(full(attribute) as typeof attribute, ...rest),
    vetText: (attribute, text) => store.vetText(full(attribute), text),
    vetEach: (values) => within(store.vetEach(fullKeys(values)), full()),
    vetTextEach: (texts) => within(store.vetTextEach(fullKeys(texts)), full()),
    flush: store.flush,
    discard: (attribute) => store.discard(full(attribute)),
    revert: (attribute) => store.revert(full(attribute)),
    setErrors: (errors) => store.setErrors(fullKeys(errors)),
    validate: (attributes = ['']) => store.validate(attributes.map(full)),
    focus: (attribute) => store.focus(full(attribute)),
    reset: formOnly('reset'),
    markSaved: formOnly('markSaved'),
    sync: formOnly('sync'),
    handleSubmit: formOnly('handleSubmit'),
    handleSave: formOnly('handleSave'),
  }
}

const within = (attributes: readonly string[], scope: string) =>
  attributes.filter((one) => isWithin(one, scope)).map((one) => relative(one, scope))

/** The form's state, as far as it lies in one object and with attributes that start there. */
function partOf(state: State, cell: Cell, scope: string): State {
  const keysWithin = (named: object) =>
    Object.fromEntries(
      Object.entries(named).flatMap(([key, one]) => within([key], scope).map((own) => [own, one])),
    )
  const at = (record: unknown) => getIn(record, cell.keys) as Plain
  return {
    ...state,
    model: at(state.model),
    values: at(state.values),
    saved: at(state.saved),
    changes: (at(state.changes) ?? {}) as State['changes'],
    vetErrors: keysWithin(state.vetErrors),
    vetWarnings: keysWithin(state.vetWarnings),
    dirtyAttributes: within(state.dirtyAttributes, scope),
    conflicts: keysWithin(state.conflicts),
    issues: state.issues.flatMap((issue) =>
      within([issue.attribute], scope).map((attribute) => ({ ...issue, attribute })),
    ),
    vetModifiedAttributes: within(state.vetModifiedAttributes, scope),
    pendingAttributes: within(state.pendingAttributes, scope),
    heldAttributes: within(state.heldAttributes, scope),
  }
}
