// Every scenario is held to checks.ts after each call, and ends by following its messages to Submit.
// For a longer hunt: PROMISE_RUNS=5000 PROMISE_SEED=7 npx vitest run test/promises/everyday
import { describe, it } from 'vitest'
import { TIME_LIMIT } from '../play.js'
import { expectNoFault } from './play.js'
import { judges, scenario, weights } from './scenarios.js'

describe.each(Object.keys(judges))('a form checked by %s', { timeout: TIME_LIMIT }, (name) => {
  it('keeps the four promises', async () => {
    await expectNoFault(scenario(judges[name], weights.page), 200)
  })

  it('agrees with vetInput through JSON', async () => {
    await expectNoFault(scenario(judges[name], weights.server), 100)
  })
})
