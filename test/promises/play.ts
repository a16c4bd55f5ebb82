// Plays a scenario against a real store, checking after every step.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { runsOf } from '../support/size.js'
import { checks, GOING_BACK } from './checks.js'
import { createForm, tick } from './form.js'
import { copy, differences, mended, read, same, under } from './oracle.js'
import { allowLapses, concede, enter, steps } from './steps.js'

const show = (value) => JSON.stringify(value, (_, v) => (typeof v === 'function' ? 'fails' : v))

function perform(form, operate, [action, ...parts]) {
  form.calls = 0
  if (action === 'list') return operate(form.store, ...parts)
  if (action === 'answer') return form.open.splice(parts[0], 1)[0].answer()
  if (action === 'send') return form.send()
  if (action !== 'reply') return form.store[action](...parts)
  const { resolve } = form.request
  form.request = undefined
  if (!parts[0]) form.inDoubt.clear()
  resolve(parts[0] && { ok: false, errors: parts[0] })
}

/** Remembers values, to find out later whether anyone wrote to them. */
function createWitness() {
  const seen = []
  return {
    see: (value) => (seen.push([value, show(value)]), value),
    verify() {
      for (const [value, was] of seen) assert.equal(show(value), was, `a value was mutated: ${was}`)
    },
  }
}

const fresh = (call) => call.map((part) => (typeof part === 'object' ? copy(part) : part))

async function playClosely(scenario, operate, log) {
  const { shape, initial, rules, ending } = scenario
  const witness = createWitness()
  const form = createForm({ rules, initial: witness.see(copy(initial)) })
  const user = {
    shape,
    rules,
    screen: copy(initial),
    saved: copy(initial),
    refused: new Map(),
    mayLapse: new Set(),
    whole: new Set(),
    editedSinceSent: new Set(),
    ids: { next: 100 },
  }
  let state = witness.see(form.store.getState())

  async function take(step) {
    let call, result
    step({ form, state, call: (...parts) => (call = fresh(parts)) })
    if (!call) return
    const entry = { call }
    log.push(entry)
    const [before, request] = [state, form.request]
    const returned = perform(form, operate, witness.see(fresh(call)))
    void Promise.resolve(returned).then((value) => (result = value))
    await tick()
    entry.state = state = witness.see(form.store.getState())
    if (form.request !== request) user.editedSinceSent.clear()
    // An edit that no longer fits may leave the model with its whole list.
    if (GOING_BACK.includes(call[0])) user.whole.add('rows')
    allowLapses(user, before, state)
    concede(user, state)
    for (const check of checks) {
      check({
        rules,
        form,
        user,
        before,
        after: state,
        action: call[0],
        attribute: call[1],
        result,
      })
    }
    const drafts = [...differences(state.model, state.values), ...user.refused.keys()]
    for (const parent of user.whole) {
      if (!drafts.some((draft) => under(draft, parent))) user.whole.delete(parent)
    }
  }

  async function answerAll() {
    for (let count = 0; form.open.length; count++) {
      assert.ok(count < 500, 'async tests are being run without end')
      await take((run) => steps.answer(user, run, { at: ending }))
    }
  }

  try {
    for (const step of scenario.steps) await take((run) => steps[step.type](user, run, step))
    if (ending % 2) await answerAll()

    // The user now puts everything right, in no useful order.
    const target = mended(rules, user.screen, ending + 1)
    const wrong = target ? [...differences(user.screen, target), ...user.refused.keys()] : []
    while (wrong.length) {
      const [place] = wrong.splice(ending % wrong.length, 1)
      const value = read(target, place)
      await take((run) => run.call('vet', enter(user, place, value), value))
    }
    await answerAll()
    if (target) assert.ok(same(state.model, target), 'valid values did not end up in the model')
    witness.verify()
  } finally {
    form.stop()
  }
}

/** The store copies only what a reader has seen, so the same calls are made again, seldom looking. */
async function playBlind({ initial, rules, ending }, operate, log) {
  const witness = createWitness()
  const form = createForm({ rules, initial: witness.see(copy(initial)) })
  try {
    for (const [index, { call, state }] of log.entries()) {
      perform(form, operate, witness.see(fresh(call)))
      await tick()
      if ((index + ending) % 5 && index < log.length - 1) continue
      const seen = witness.see(form.store.getState())
      for (const key in state) {
        const complaint = `looking less often changed the state: ${key} is ${show(seen[key])}`
        assert.deepEqual(seen[key], state[key], `${complaint} after step ${index + 1}`)
      }
    }
    witness.verify()
  } finally {
    form.stop()
  }
}

function story({ initial, rules }, log) {
  const describe = ({ id, on, kind, other, is, n, level, async, schema }) =>
    `Rule ${id}: ${on} ${is} ${kind === 'link' ? other : n}` +
    (kind === 'when' ? ` when ${other} >= 2` : '') +
    `${level > 1 ? ', level 2' : ''}${async ? ', async' : ''}${schema ? ', in the schema' : ''}`
  const lines = log.map(({ call: [action, ...parts], state }) => {
    const { model, values, vetErrors, heldAttributes, pendingAttributes } = state ?? {}
    const drafts = same(model, values) ? '' : ` values ${show(values)}`
    const rest = `errors ${show(vetErrors)} held [${heldAttributes}] pending [${pendingAttributes}]`
    return `${action}(${show(parts).slice(1, -1)})\n    model ${show(model)}${drafts} ${rest}`
  })
  return [`initial ${show(initial)}`, ...rules.map(describe), ...lines]
    .join('\n')
    .replaceAll('"', '')
}

export async function play(scenario, operate) {
  const log = []
  try {
    await playClosely(scenario, operate, log)
    await playBlind(scenario, operate, log)
  } catch (cause) {
    throw new Error(`${cause.message.split('\n')[0]}\n${story(scenario, log)}`, { cause })
  }
}

const { PROMISE_RUNS, PROMISE_SEED = 1 } = process.env

/** A long hunt takes as long as it takes. */
export const TIME_LIMIT = PROMISE_RUNS ? 0 : 120_000

/** The story of the smallest scenario that breaks a promise, if any does. */
export async function hunt(scenarios, runs, operate) {
  const { failed, errorInstance, seed } = await fc.check(
    fc.asyncProperty(scenarios, (scenario) => play(scenario, operate)),
    { numRuns: runsOf('PROMISE_RUNS', runs), seed: Number(PROMISE_SEED) },
  )
  if (failed) return `PROMISE_SEED=${seed}: ${errorInstance.message}`
}
