/** An edit may glance at each row of its list. Each limit is about one and a half times today's count. */
import { expect, test } from 'vitest'
import { stepsOf } from './steps.js'

const { editsWith } = await import('./edits.mjs')
const edits = editsWith(await import('use-vet'))

// The edits are not wrapped in `act`, since the benchmark shares them.
globalThis.IS_REACT_ACT_ENVIRONMENT = false

test.each([
  ['with undo, and autosave that sends a patch', 35],
  ['with stored drafts', 23],
  ['with `useVetStatus` on the form', 11],
  ['inserting a row', 14],
  ['a `sync` in which one cell differs', 160],
  ['where every name is linked to its list', 250],
  ['beside a Zod error in every row', 550],
])('an edit %s takes under %i steps for each row', async (name, most) => {
  async function measure(size) {
    const edit = await edits[name](size, 3)
    await edit(0)
    await edit(1)
    return stepsOf(() => edit(2))
  }
  const [few, many] = [await measure(100), await measure(1100)]
  expect((many - few) / 1000).toBeLessThan(most)
})
