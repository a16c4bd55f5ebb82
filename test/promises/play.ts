// Plays scenarios against a real store. Each check gets the states on both sides of every call.
import assert from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { runsOf } from '../support/size.js'
import { errorChecks } from './checks/errors.js'
import { modelChecks, tangles } from './checks/model.js'
import { stateChecks } from './checks/state.js'
import { contentOf, show, under } from './oracle/places.js'
import { Page, withoutReact } from './page.js'
import { scenarios } from './scenarios.js'
import { editing } from './steps/editing.js'
import { posting } from './steps/posting.js'
import { rearranging } from './steps/rearranging.js'
import { saving } from './steps/saving.js'
import { finish, submitting } from './steps/submitting.js'
import { typing } from './steps/typing.js'
import { story } from './story.js'
import { User } from './user.js'

const steps = { ...editing, ...typing, ...rearranging, ...saving, ...submitting, ...posting }
const checks = [...modelChecks, ...errorChecks, ...stateChecks]

/** The calls that put values into the model without testing them, as a refused Submit does too. */
const GOING_BACK = ['revert', 'sync', 'reply']

/** Opens a page for `play`. Nobody may write to what the store is given, or to a state that was read. */
async function visit(form, host, play) {
  const seen = new Map()
  const see = (value) => (seen.has(value) || seen.set(value, contentOf(value)), value)
  const page = new Page(form, see(structuredClone(form.initial)), host)
  try {
    await play({
      page,
      perform: (call) => page.perform(see(structuredClone(call))),
      getState: () => see(page.store.getState()),
    })
    for (const [value, was] of seen)
      assert.equal(contentOf(value), was, `a value was mutated: ${was}`)
    return page
  } finally {
    page.close()
  }
}

const playClosely =
  (scenario, log) =>
  async ({ page, perform, getState }) => {
    const user = new User(page, async (...call) => {
      const [action, attribute] = call
      const [entry, before, earlier] = [{ call }, getState(), { ...page }]
      log.push(entry)
      const result = await perform(call)
      const after = (entry.state = getState())
      const submitted = page.submitted === earlier.submitted ? undefined : page.submitted
      const isGoingBack = GOING_BACK.includes(action) || Boolean(submitted?.errors)
      if (page.request !== earlier.request) user.editedSinceSent.clear()
      // An edit that no longer fits may leave the model with its whole list.
      if (isGoingBack) user.whole.add('rows')
      user.look(after, submitted)

      const moment = { form: page.form, page, user, before, after, action, attribute, result }
      const drafts = tangles(moment)
      Object.assign(moment, { drafts, isGoingBack })
      for (const check of checks) check(moment)
      for (const parent of user.whole) {
        if (!drafts.some(({ draft }) => under(draft, parent))) user.whole.delete(parent)
      }
    })
    for (const step of scenario.steps) await steps[step.type](user, step)
    await finish(user, scenario.ending)
  }

/** The store copies only what a reader has seen, so the same calls are made again, seldom looking. */
const playBlind =
  ({ ending }, log) =>
  async ({ perform, getState }) => {
    for (const [index, { call, state }] of log.entries()) {
      await perform(call)
      if ((index + ending) % 5 && index < log.length - 1) continue
      for (const [key, value] of Object.entries(getState())) {
        if (isDeepStrictEqual(value, state[key])) continue
        assert.fail(
          `looking less often changed the state: ${key} is ${show(value)} after call ${index + 1}`,
        )
      }
    }
  }

async function play(scenario, host) {
  const { form } = scenario
  const log = []
  try {
    const page = await visit(form, host, playClosely(scenario, log))
    // A component reads the state after every call, so it cannot be played blind.
    if (!page.host.isAlwaysRead) await visit(form, host, playBlind(scenario, log))
  } catch (cause) {
    const [complaint] = cause.message.split(/\n[+\n]/)
    throw new Error(`${complaint}\n${story(form, log)}`, { cause })
  }
}

const { PROMISE_RUNS, PROMISE_SEED = 1 } = process.env

/** A long hunt takes as long as it takes. */
export const TIME_LIMIT = PROMISE_RUNS ? 0 : 120_000

/** Fails with the story of the smallest scenario that breaks a promise. */
export async function expectNoFault(kind, host = withoutReact) {
  const { failed, errorInstance, seed } = await fc.check(
    fc.asyncProperty(scenarios(kind), (scenario) => play(scenario, host)),
    { numRuns: runsOf('PROMISE_RUNS', kind.runs), seed: Number(PROMISE_SEED) },
  )
  if (failed)
    throw new Error(`PROMISE_SEED=${seed}: ${errorInstance.message}`, {
      cause: errorInstance.cause,
    })
}
