/** What the runner calls. The build points `contestant` at one file of ../contestants. */
import './clock.js'
import * as contestant from 'contestant'
import { STEPS } from '../steps.mjs'
import { createPhases } from './phases.js'

if (!crossOriginIsolated) throw new Error('The page is not isolated, so its clock is too coarse.')

let phases

async function rehearse(shape, size, effort) {
  const small = createPhases(contestant, { shape, size, effort })
  for (const step of STEPS) await small[step]()
}

window.bench = {
  /** So that what is measured is not the compiler's first pass. */
  async warmUp() {
    for (const shape of ['flat', 'grid'])
      await rehearse(shape, 100, { samples: 20, milliseconds: 50 })
  },

  /** A tiny form goes first. It displaces whatever still holds the last one, and would skew the heap. */
  async prepare({ shape, size, effort = { samples: 30, milliseconds: 100 } }) {
    await rehearse(shape, 10, { samples: 1, milliseconds: 0 })
    phases = createPhases(contestant, { shape, size, effort })
  },

  run: (step) => phases[step](),

  /** Which attributes one edit tests, on a form of its own that has a spy among its tests. */
  async spyOnEdit(options) {
    const tested = new Set()
    const spied = createPhases(contestant, { ...options, onTest: (name) => tested.add(name) })
    await spied.mount()
    tested.clear()
    const allowed = await spied.editOne()
    const names = [...tested]
    await spied.unmount()
    if (!names.includes(allowed[0])) throw new Error('Expected the edited field to be tested.')
    return { tested: names.length, others: names.filter((at) => !allowed.includes(at)).length }
  },
}
