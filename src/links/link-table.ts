import { type Cell, type Links, type Store, type View } from '../core/index.js'
import { isEqual } from '../data/equality.js'
import { addTo } from '../data/collections.js'
import { checkedKeys, isPositional, misuse, split } from '../data/path.js'
import { getIn } from '../data/tree.js'
import { passInBulk } from './bulk.js'
import { isOn } from './conditions.js'
import { moveOn } from './confirmations.js'
import { inputsOf } from './inputs.js'
import { cellsWith, linkedCell, starsAt } from './linked-cell.js'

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
  readonly inputsOf = inputsOf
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

  mayObject(store: Store, cell: Cell, value: unknown): boolean {
    const links = this.#leadingTo(store.screen, cell)
    return links.length > 0 && !passInBulk(store, links, cell, value)
  }

  readersOf({ model, screen, modelView }: Store, cell: Cell, ...given: [unknown?]): Cell[] {
    const found: Cell[] = []
    for (const { pattern, reads } of this.#leadingTo(screen, cell)) {
      const stars = starsAt(screen, reads, cell)
      // A held draft may have removed a row from the screen that the model still has.
      for (const view of [screen, modelView]) {
        for (const tested of cellsWith(view, pattern, stars)) {
          const target = linkedCell(view, tested, pattern, reads) ?? cell
          const readsSame =
            given.length > 0 &&
            target.isWithin(cell) &&
            !isPositional(reads) &&
            isEqual(getIn(given[0], target.keysFrom(cell)), model.read(target))
          if (!readsSame) found.push(tested)
        }
      }
    }
    return found
  }
}
