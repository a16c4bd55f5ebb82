/** Stands in for `use-vet/core`. `compared` is the `src` of the side that is playing. */
import * as real from 'compared/core.ts'
import { labels, show, showCall } from './show.js'
import { writerFor } from './trace.js'
import { outline, traced, watchConfig, watchRequests, watchStore, writerOf } from './watch.js'

export * from 'compared/core.ts'

const watching = (create) => (initial, config) => {
  const write = writerFor('store')
  return watchStore(write, create(initial, watchConfig(write, config)), config)
}

export const createVet = watching(real.createVet)
export const vetObject = watching(real.vetObject)

export function createAutosave(store, save, options) {
  const write = writerOf(store)
  const autosave = real.createAutosave(store, watchRequests(write, 'save', save), options)
  autosave.subscribe(() => write(`  autosave ${show(autosave.getState())}`))
  for (const name of ['flush', 'retry', 'stop']) {
    autosave[name] = traced(write, `autosave.${name}`, autosave[name])
  }
  return autosave
}

export function vetInput(record, input, config, options) {
  const call = () => real.vetInput(record, input, config, options)
  return traced(writerFor('server'), 'vetInput', call)(record, input, outline(config), options)
}

/** Lets a trace say `when("ships", function, isNotEmpty())`, and not just `function`. */
const labelling = (name: string) =>
  new Proxy(real[name], {
    apply(make, _, parts) {
      const test = make(...parts)
      if (Object(test) === test && !parts.includes(test)) {
        labels.set(test, showCall(name, parts))
      }
      return test
    },
  })

export const hasLengthInRange = labelling('hasLengthInRange')
export const isAccepted = labelling('isAccepted')
export const isConfirmedBy = labelling('isConfirmedBy')
export const isInRange = labelling('isInRange')
export const isNotEmpty = labelling('isNotEmpty')
export const linkedTo = labelling('linkedTo')
export const optional = labelling('optional')
export const passes = labelling('passes')
export const when = labelling('when')
