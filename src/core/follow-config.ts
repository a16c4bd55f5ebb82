/** A hook gets a new config in every render. This acts on what has changed in it. */
import { isEqual } from '../data/equality.js'
import { erringCells } from '../engine/errors/shown.js'
import type { Config } from '../engine/rules/rulebook.js'
import { showResult, type Result } from '../remote/last-result.js'
import { followSource } from '../remote/source.js'
import type { RemoteStore } from '../remote/store.js'
import { createReview } from './review.js'
import { focusErrors } from './submit.js'

export interface ConfigFollower {
  /** Makes a config the one that actions use. It changes no state, so it is safe in any effect. */
  set(config: Config): void
  /** Acts on the config that was last set. */
  apply(): void
}

/** `before` is the store of the record that the form showed before. Its results are not for this one. */
export const followConfig = (store: RemoteStore, before?: RemoteStore): ConfigFollower => {
  const review = createReview(store)
  const takeSource = followSource(store)
  let applied: Config | undefined
  let seenResult = before?.rules.config.lastResult
  if (before?.submits.expectsResult) store.submits.isResultForOldRecord = true

  const attempt = (action: () => void) => store.rules.guard(() => store.transactions.run(action))

  const takeResult = (result: unknown): void => {
    // Two submits may get equal answers, but an equal object alone is only a new render.
    const isAnswer =
      result !== seenResult && (store.submits.awaited || !isEqual(result, seenResult))
    seenResult = result
    if (result && isAnswer)
      attempt(() => showResult(store, result as Result) && void focusErrors(store))
  }

  return {
    set(config) {
      review.noteTests()
      store.rules.configure(config)
    },

    apply() {
      const { config } = store.rules
      const old = applied ?? config
      const isNew = config !== applied
      applied = config
      review.run(old)
      if (!isNew) return

      // What the server has stored is newer than what it has said of the request.
      if ((config.lastResult as Result | undefined)?.ok) takeResult(config.lastResult)
      attempt(() => takeSource(config.source))
      takeResult(config.lastResult)
      store.transactions.run(() => {
        for (const cell of erringCells(store)) store.transactions.touch(cell)
        if (config.locale !== old.locale || config.formats !== old.formats)
          store.transactions.touchText(store.root)
      })
    },
  }
}
