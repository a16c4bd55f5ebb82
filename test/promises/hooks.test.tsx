import { useVet, useVetForm } from 'use-vet'
import { describe, it } from 'vitest'
import { inComponent, withListHook } from './in-component.js'
import { inlineConfigKind, listHookKinds } from './kinds.js'
import { expectNoFault, TIME_LIMIT } from './play.js'

describe('the four promises hold through useVetList', { timeout: TIME_LIMIT }, () => {
  it.each(Object.entries(listHookKinds))('%s', (_name, kind) => expectNoFault(kind, withListHook))
})

describe('the four promises hold while an inline config changes', { timeout: TIME_LIMIT }, () => {
  it.each([
    ['useVet', useVet],
    ['useVetForm', useVetForm],
  ])('in %s', (_name, useForm) => expectNoFault(inlineConfigKind, inComponent(useForm)))
})
