import { useEffect, useRef } from 'react'
import type { Vet } from 'use-vet'
import type { Mario } from './model'

const startsWith = (list: string[], start: string[]) => start.every((item, at) => item === list[at])

/** Items have no ids, so their list conflicts as a whole. If both tabs have only added some, this keeps all. */
export function useBothItems({ store, saved, conflicts }: Vet<Mario>) {
  const agreed = useRef(saved.items)
  const isInConflict = 'items' in conflicts
  useEffect(() => {
    const [old, theirs, mine] = [agreed.current, saved.items, store.getState().model.items]
    if (isInConflict && (old === theirs || !startsWith(theirs, old) || !startsWith(mine, old)))
      return
    agreed.current = theirs
    if (isInConflict) store.vet('items', [...theirs, ...mine.slice(old.length)])
  }, [store, saved.items, isInConflict])
}
