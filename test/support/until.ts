import { expect, vi } from 'vitest'

/** Resolves to the first truthy answer. A question that throws is asked again. */
export const until = (ask) =>
  vi.waitFor(
    async () => {
      const answer = await ask()
      if (!answer) throw new Error(`Waited in vain for ${ask}`)
      return answer
    },
    { timeout: 20_000, interval: 20 },
  )

/** `expect`, for what a busy machine may take a while to show. */
export const expectSoon = (read) => expect.poll(read, { timeout: 15_000, interval: 20 })
