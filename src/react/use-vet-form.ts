'use client'

import { useId, useInsertionEffect, useState } from 'react'
import { isEqual } from '../data/equality.js'
import {
  createPageless,
  engineOf,
  followConfig,
  type Config,
  type ConfigWith,
  type VetConfig,
  type VetStore,
  type WithOutput,
} from '../core/index.js'
import { boundFormOf } from '../dom/bound-form.js'
import { encode } from '../dom/ids.js'
import { sweep } from '../dom/input.js'
import { useBeforePaint } from './effects.js'

const open = <M extends object>(
  initial: M | (() => M),
  config: VetConfig<M>,
  id: string,
  before?: VetStore<M>,
) => {
  const store = createPageless<M>(typeof initial === 'function' ? initial() : initial, config)
  boundFormOf(store, encode(id))
  const host = followConfig(engineOf(store), before && engineOf(before))
  // At once, so that `source` and `lastResult` show in server rendering.
  host.apply()
  return { store, host, key: config.key }
}

/**
 * Makes a store and never re-renders for it. For large forms: read each field with `useVetField`.
 *
 * @example
 * const form = useVetForm({ name: '' }, { tests: { name: [isNotEmpty()] } })
 */
export function useVetForm<M extends object, Output = unknown>(
  initial: M | (() => M),
  config: ConfigWith<M, Output> = {},
): WithOutput<VetStore<M>, M, Output> {
  const id = useId()
  const [held, hold] = useState(() => open(initial, config, id))
  // Each record gets a store of its own, so that nothing still under way for one can reach the next.
  const isSameRecord = isEqual(held.key, config.key)
  const { store, host } = isSameRecord ? held : reopen()

  function reopen() {
    const next = open(initial, config, id, held.store)
    hold(next)
    return next
  }

  // Before any child's effect can call an action.
  useInsertionEffect(() => host.set(config as Config))
  useBeforePaint(() => {
    host.apply()
    sweep()
  })
  return store as never
}
