/** What the engine needs for a rule with links, gates or an included config. */
import type { Linking, Rule } from '../core/index.js'
import { noteCall } from './calls.js'
import { include } from './include.js'
import { LinkTable } from './link-table.js'
import { linkedCell } from './linked-cell.js'

const readsOf = ({ links = [], gates = [] }: Rule): string[] => [
  ...links,
  ...gates.flatMap((gate) => gate.attribute ?? []),
]

export const linking: Linking = {
  noteCall,
  readsOf,
  add(compiler, pattern, rule) {
    if (rule.include) return include(compiler, pattern, rule)
    compiler.put(pattern, { ...rule, ...rule.placed?.(pattern) })
    if (!readsOf(rule).length && !rule.placed) return
    const table = (compiler.compiled.links ??= new LinkTable()) as LinkTable
    for (const reads of readsOf(rule)) table.add(pattern, reads)
  },

  cellsRead: (view, tested, { pattern, reads }) =>
    reads.map((link) => linkedCell(view, tested, pattern, link)),

  othersOf(view, tested, { pattern, gates = [], links = [] }, value) {
    function read(link: string): unknown {
      const cell = linkedCell(view, tested, pattern, link)
      return cell && view.read(cell)
    }
    const isOn = gates.every(({ attribute, opens }) => opens(attribute ? read(attribute) : value))
    return isOn ? links.map(read) : undefined
  },
}
