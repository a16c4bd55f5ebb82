/** The measured steps in the life of one form. Each throws unless its work was done. */
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { median } from '../statistics.mjs'
import { time } from './clock.js'
import { makeModel, MAX_LENGTH, REQUIRED, SAME, TOO_LONG } from './model.js'
import { takeRenders } from './renders.js'
import * as user from './user.js'

const KEYS_IN_BATCH = 10
const FEWEST_SAMPLES = 3

function check(isTrue, expectation) {
  if (!isTrue) throw new Error(`Expected ${expectation}.`)
}

/** `effort` bounds a repeated step: so many `samples`, or fewer if they add up to `milliseconds`. */
export function createPhases(contestant, { shape, size, effort, onTest }) {
  const { names, texts, initial } = makeModel(shape, size)
  let form
  const Form = contestant[shape]({ names, initial, onTest, expose: (given) => (form = given) })
  const container = document.body.appendChild(document.createElement('main'))
  const root = createRoot(container)
  let inputs = []
  let store
  let turn = 0
  /** Checked after a step, not between its samples: reading a whole form would evict the caches. */
  const expected = new Map()

  const errorAt = (index) => inputs[index].nextElementSibling.textContent
  function checkState() {
    for (const [index, text] of expected) {
      check(form.read(names[index], inputs[index]) === text, `${names[index]} to hold its edit`)
    }
    expected.clear()
  }
  /** Every tenth field in turn, scattered. In the grid that is the column that the link reads. */
  const nextField = () => ((++turn * 37) % (size / 10)) * 10

  async function measure(action) {
    takeRenders()
    return { ms: await action(), renders: takeRenders() }
  }

  async function repeat(sample) {
    const samples = []
    const spent = () => samples.reduce((sum, { ms, actions = 1 }) => sum + ms * actions, 0)
    const hasTime = () => samples.length < FEWEST_SAMPLES || spent() < effort.milliseconds
    while (samples.length < effort.samples && hasTime()) samples.push(await sample(nextField()))
    checkState()
    return {
      ms: median(samples.map(({ ms }) => ms)),
      renders: Math.max(...samples.map(({ renders }) => renders)),
    }
  }

  async function commit(index) {
    const text = `edit ${turn}`
    const result = await measure(() => user.edit(inputs[index], text))
    check(!errorAt(index), `no error at ${names[index]}`)
    expected.set(index, text)
    return result
  }

  return {
    async mount() {
      const result = await measure(() => time(() => root.render(createElement(Form))))
      inputs = [...container.querySelectorAll('input')]
      check(inputs.length === size, `${size} inputs, not ${inputs.length}`)
      const isFilled = inputs.every((input, index) => input.value === texts[index])
      check(isFilled, 'each input to show its value')
      store = form.store && new WeakRef(form.store)
      return result
    },

    /** In batches, because one keystroke is only a few ticks of the clock. */
    async keystroke() {
      const index = nextField()
      let text
      let keys = 0
      await user.focus(inputs[index])
      const result = await repeat(async () => {
        const { ms, renders } = await measure(async () => {
          let sum = 0
          do sum += await user.type(inputs[index], (text = `key ${++keys}`))
          while (keys % KEYS_IN_BATCH)
          return sum
        })
        return { ms: ms / KEYS_IN_BATCH, renders: renders / KEYS_IN_BATCH, actions: KEYS_IN_BATCH }
      })
      await user.blur(inputs[index])
      expected.set(index, text)
      checkState()
      return result
    },

    committed: () => repeat(commit),

    rejected: () =>
      repeat(async (index) => {
        const result = await measure(() => user.edit(inputs[index], 'x'.repeat(MAX_LENGTH + 1)))
        check(errorAt(index).endsWith(TOO_LONG), `an error at ${names[index]}`)
        await commit(index)
        return result
      }),

    /** Not timed: it shows that the link, which every edit in the grid pays for, works. */
    async link() {
      if (shape !== 'grid') return
      const index = nextField()
      await user.edit(inputs[index], texts[index + 1])
      check(errorAt(index + 1).endsWith(SAME), `the link's error at ${names[index + 1]}`)
      await commit(index)
      check(!errorAt(index + 1), "the link's error to go")
      checkState()
    },

    async validate() {
      if (!form.validate) return
      let verdict
      const result = await measure(() => time(() => void (verdict = form.validate())))
      const isValid = await Promise.race([verdict, 'still running'])
      check(isValid === false, `the verdict false, not ${isValid}`)
      check(errorAt(size - 1).endsWith(REQUIRED), 'an error at the blank field')
      return result
    },

    async unmount() {
      const result = await measure(() => time(() => root.unmount()))
      check(!container.firstChild, 'an empty page')
      container.remove()
      // React holds on to the target of the last event until it hears another.
      document.dispatchEvent(new Event('selectionchange'))
      form = undefined
      inputs = []
      return result
    },

    isCollected: () => store && !store.deref(),

    /** Commits one edit, and names the attributes whose tests it may run. */
    async editOne() {
      const index = nextField()
      await commit(index)
      return names.slice(index, index + (shape === 'grid' ? 2 : 1))
    },
  }
}
