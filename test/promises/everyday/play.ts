// Plays a scenario against a real store, checking after every call.
import fc from 'fast-check'
import { createVet } from 'use-vet/core'
import { runsOf } from '../../support/size.js'
import { tick } from '../form.js'
import { checks } from './checks.js'
import { configOf } from './config.js'
import { show } from './oracle.js'
import { formOf } from './parts.js'
import { steps } from './steps.js'
import { followTheMessages } from './submit.js'
import { User } from './user.js'

/** A page holds the store. Its `settle` does something, and waits for all that follows. */
const withoutReact = (initial, config) => ({
  store: createVet(initial, config()),
  settle: (perform) => Promise.all([perform(), tick()]),
})

/** Nothing here waits for time, so what is still open after many turns of the event loop hangs. */
async function mustEnd(result) {
  let isOpen = true
  const ended = Promise.resolve(result).finally(() => (isOpen = false))
  for (let turns = 0; isOpen && turns < 100; turns++) await Promise.race([ended, tick()])
  if (isOpen) throw new Error('the call never ends')
}

function story(form, log) {
  const lines = log.map(({ call: [action, ...parts], state }) => {
    const call = `${action}(${parts.map(show).join(', ')})`
    if (!state) return call
    const { model, values, vetErrors, heldAttributes: held } = state
    const facts = [
      `model ${show(model)}`,
      show(values) !== show(model) && `values ${show(values)}`,
      Object.keys(vetErrors).length && `errors ${show({ ...vetErrors })}`,
      held.length && `held ${show(held)}`,
    ]
    return `${call}\n    ${facts.filter(Boolean).join(' ')}`
  })
  const judge = `${form.library}${form.stopsEarly ? ' with abortEarly' : ''} by ${form.place}`
  const { warns, hides, showErrors } = form
  return [
    `${judge} ${show({ warns, hides, showErrors })}, initial ${show(form.initial)}`,
    ...lines,
  ].join('\n')
}

export async function play(scenario, open = withoutReact) {
  const form = formOf(scenario.judge, scenario.parts)
  const [log, thrown, asked] = [[], [], []]
  const page = open(structuredClone(form.initial), () => ({
    ...configOf(form, (value) => asked.push(value)),
    onError: (error) => thrown.push(error),
  }))
  const { store } = page

  const user = new User(form, store, async (call, perform) => {
    const [action, attribute, value] = call
    const [entry, before] = [{ call }, store.getState()]
    log.push(entry)
    asked.length = 0
    await page.settle(() => mustEnd(perform ? perform() : store[action](attribute, value)))
    const after = (entry.state = store.getState())
    user.look()
    for (const check of checks) {
      check({ form, user, before, after, action, attribute, thrown, asked })
    }
  })

  try {
    for (const step of scenario.steps) await steps[step.type](user, step, page)
    await followTheMessages(user)
  } catch (cause) {
    const [complaint] = cause.message.split(/\n[+\n]/)
    throw new Error(`${complaint}\n${story(form, log)}`, { cause })
  } finally {
    page.close?.()
  }
}

const { PROMISE_SEED = 1 } = process.env

/** Fails with the story of the smallest scenario that breaks a promise. */
export async function expectNoFault(scenarios, runs, open) {
  const { failed, errorInstance, seed } = await fc.check(
    fc.asyncProperty(scenarios, (scenario) => play(scenario, open)),
    { numRuns: runsOf('PROMISE_RUNS', runs), seed: Number(PROMISE_SEED) },
  )
  if (failed) throw new Error(`PROMISE_SEED=${seed}: ${errorInstance.message}`)
}
