import type { Cell, Store } from '../core/index.js'

/** The cells that the tests of a cell read, itself included. */
export function inputsOf({ rules, screen, modelView, drafts }: Store, tested: Cell): Cell[] {
  const inputs = new Set<Cell>().add(tested)
  for (const view of [screen, modelView]) {
    for (const rule of rules.rulesAt(view, tested, drafts.get(tested)?.rules))
      for (const input of rule.linking?.cellsRead(view, tested, rule) ?? [])
        inputs.add(input ?? tested)
  }
  return [...inputs]
}
