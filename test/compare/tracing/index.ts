/** Stands in for `use-vet`. */
import { useMemo, useState } from 'react'
import * as real from 'compared/index.ts'
import { writerFor } from './trace.js'
import { ACTIONS, watchConfig, watchRequests, watchStore, writerOf } from './watch.js'

export * from 'compared/index.ts'
// oxfmt-ignore
export {
  createAutosave, createVet, vetInput, vetObject, hasLengthInRange, isAccepted, isConfirmedBy,
  isInRange, isNotEmpty, linkedTo, optional, passes, when,
} from './core.js'

function useWatchedConfig(config) {
  const [write] = useState(() => writerFor('store'))
  return [write, useMemo(() => watchConfig(write, config), [write, config])]
}

export function useVetForm(initial, config) {
  const [write, watched] = useWatchedConfig(config)
  return watchStore(write, real.useVetForm(initial, watched), config)
}

export function useVet(initial, config) {
  const [write, watched] = useWatchedConfig(config)
  const vet = real.useVet(initial, watched)
  const store = watchStore(write, vet.store, config)
  // The first render has copied the actions before they were watched.
  return Object.assign(vet, Object.fromEntries(ACTIONS.map((name) => [name, store[name]])))
}

export const useAutosave = (form, save, options) =>
  real.useAutosave(form, watchRequests(writerOf(form), 'save', save), options)
