import { addTo, type Cell, type Links, type Store, type View } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { checkedKeys, isPositional, misuse, split } from '../data/path.js'
import { getIn } from '../data/tree.js'
import { isOn } from './conditions.js'
import { moveOn } from './confirmations.js'
import { linkedCell, starsAt } from './linked-cell.js'

/** The tests at `pattern` read the attribute at `reads`. */
interface Link {
  readonly pattern: string
  readonly reads: string
}

const starsIn = (pattern: string) => split(pattern).filter((key) => key === '*').length

/** The links of one config, so that an edit finds the tests that read its attribute. */
export class LinkTable implements Links {
  /** By the first key of what they read. */
  readonly #links = new Map<string, Link[]>()
  readonly isOn = isOn
  readonly moveOn = moveOn

  add(pattern: string, reads: string): void {
    if (starsIn(reads) > starsIn(pattern)) {
      throw misuse(pattern, `links to "${reads}", but has no * to say which. Link to the list.`)
    }
    addTo(this.#links, checkedKeys(reads)[0] ?? '', { pattern, reads })
  }

  #leadingTo(view: View, cell: Cell): Link[] {
    return [cell.keys[0]!, '*']
      .flatMap((key) => this.#links.get(key) ?? [])
      .filter(({ reads }) => starsAt(view, reads, cell))
  }

  leadTo(view: View, cell: Cell): boolean {
    return this.#leadingTo(view, cell).length > 0
  }

  readersOf({ model, screen, modelView }: Store, cell: Cell, value: unknown): Cell[] {
    const found: Cell[] = []
    for (const { pattern, reads } of this.#leadingTo(screen, cell)) {
      const stars = starsAt(screen, reads, cell)
      // A held draft may have removed a row from the screen that the model still has.
      for (const view of [screen, modelView]) {
        for (const tested of view.expand(pattern, stars)) {
          const target = linkedCell(view, tested, pattern, reads) ?? cell
          const readsSame =
            target.isWithin(cell) &&
            !isPositional(reads) &&
            isEqual(getIn(value, target.keysFrom(cell)), model.read(target))
          if (!readsSame) found.push(tested)
        }
      }
    }
    return found
  }
}
