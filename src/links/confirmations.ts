import { settle, type Cell, type Store } from '../core/index.js'

/**
 * A new password must not be met with "must match confirmation" just as its user gets to the
 * confirmation. So on the way from one input to the other, that error waits until both have been left.
 */
export function moveOn(store: Store, from: Cell, to: Cell): void {
  const { rules, screen, errors } = store
  const confirmations = (tested: Cell) =>
    rules.rulesAt(screen, tested).filter((rule) => rule.code === 'isConfirmedBy' && rule.links)
  const mismatch = confirmations(from).find(
    (rule) => rule.linking!.cellsRead(screen, from, rule)[0] === to,
  )
  if (mismatch || confirmations(to).length) errors.mute(to, to)
  if (!mismatch) return
  // The other errors of the input just left do show, so they have to be found first.
  settle(store)
  errors.mute(from, to, ({ ruleId }) => ruleId !== mismatch.id)
}
