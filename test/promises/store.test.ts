// For a longer hunt: PROMISE_RUNS=5000 PROMISE_SEED=7 npx vitest run test/promises
import { describe, it } from 'vitest'
import { storeKinds } from './kinds.js'
import { expectNoFault, TIME_LIMIT } from './play.js'

describe('the four promises hold', { timeout: TIME_LIMIT }, () => {
  it.each(Object.entries(storeKinds))('%s', (_name, kind) => expectNoFault(kind))
})
