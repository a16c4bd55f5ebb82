/** Which field shows an attribute. A list or an object may be entered as a whole, as with `asList`. */
import { parentOf } from '../data/path.js'
import type { View } from './cells/view.js'
import type { Rulebook } from './rules/rulebook.js'
import type { Watcher, Watchers } from './watchers.js'

export type Fields = ReturnType<typeof createFields>

export function createFields(rules: Rulebook, screen: View, watchers: Watchers) {
  const isOneField = (address: string) =>
    watchers.at(address).some(hasInput) || !!rules.formatAt(screen, address)

  /** The address itself, unless only a value around it has a field. */
  function of(address: string): string {
    if (watchers.shows(address)) return address
    for (let above = parentOf(address); above; above = parentOf(above)) {
      if (isOneField(above)) return above
    }
    return address
  }

  /** Without any bound input, nothing is known to be hidden. */
  const isHidden = (address: string) =>
    watchers.shows(address) !== undefined && !watchers.within(of(address)).some(hasInput)

  /** Whether its `false` is chosen, as "No" is, and is no box that has been left unticked. */
  const isChoice = (address: string) => watchers.at(address).some((watcher) => watcher.isChoice)

  return { of, isOneField, isHidden, isChoice }
}

const hasInput = (watcher: Watcher) => !!watcher.element
