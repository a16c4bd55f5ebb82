import { useVet, useVetForm } from 'use-vet'
import { describe, it } from 'vitest'
import { TIME_LIMIT } from '../play.js'
import { inComponent } from './in-component.js'
import { expectNoFault } from './play.js'
import { judges, scenario, weights } from './scenarios.js'

describe('the four promises hold while an inline config changes', { timeout: TIME_LIMIT }, () => {
  it.each([
    ['useVet', useVet],
    ['useVetForm', useVetForm],
  ])('in %s', async (_name, useForm) => {
    const scenarios = scenario(Object.values(judges).flat(), weights.renders)
    await expectNoFault(scenarios, 100, inComponent(useForm))
  })
})
