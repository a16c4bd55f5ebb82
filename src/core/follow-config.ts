/** A hook gets a new config in every render. This acts on what has changed in it. */
import { isEqual } from '../data/equality.js'
import type { Errors } from '../engine/errors/errors.js'
import type { Transactions } from '../engine/transaction.js'
import type { Config, Rulebook } from '../engine/rules/rulebook.js'
import type { Result, ShowResult } from '../remote/last-result.js'
import type { Requests } from '../remote/requests.js'
import type { FollowSource } from '../remote/source.js'
import type { Review } from './review.js'

export interface ConfigFollower {
  /** Makes a config the one that actions use. It changes no state, so it is safe in any effect. */
  set(config: Config): void
  /** Acts on the config that was last set. */
  apply(): void
  /** For the store of the next record: what is still to come for this one is not for it. */
  handOver(): { lastResult: unknown; expectsResult: boolean }
  takeOver(from: ReturnType<ConfigFollower['handOver']>): void
}

export function createConfigFollower(
  rules: Rulebook,
  errors: Errors,
  requests: Requests,
  transactions: Transactions,
  review: Review,
  followSource: FollowSource,
  showResult: ShowResult,
  focusErrors: () => Promise<void>,
): ConfigFollower {
  let applied: Config | undefined
  let seenResult: unknown

  const attempt = (action: () => void) => rules.guard(() => transactions.run(action))

  function followResult(result: unknown): void {
    // Two submits may get equal answers, but an equal object alone is only a new render.
    const isAnswer = result !== seenResult && (requests.awaited || !isEqual(result, seenResult))
    seenResult = result
    if (result && isAnswer) attempt(() => showResult(result as Result) && void focusErrors())
  }

  return {
    set(config) {
      review.noteTests()
      rules.configure(config)
    },

    apply() {
      const { config } = rules
      const old = applied ?? config
      const isNew = config !== applied
      applied = config
      review.run(old)
      if (!isNew) return

      // What the server has stored is newer than what it has said of the request.
      const isSaved = (config.lastResult as Result | undefined)?.ok
      if (isSaved) followResult(config.lastResult)
      attempt(() => followSource(config.source))
      followResult(config.lastResult)
      transactions.run(() => {
        for (const address of errors.addresses()) transactions.touch(address)
        if (config.locale !== old.locale || config.formats !== old.formats)
          transactions.touchText('')
      })
    },

    handOver: () => ({
      lastResult: rules.config.lastResult,
      expectsResult: requests.expectsResult,
    }),

    takeOver({ lastResult, expectsResult }) {
      seenResult = lastResult
      if (expectsResult) requests.disownNextResult()
    },
  }
}
