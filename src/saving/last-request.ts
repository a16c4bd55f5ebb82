import { isEqual } from '../data/equality.js'
import type { Ending } from './attempt.js'

/** Doubles from half a second up to 30, with jitter so that clients do not return all at once. */
const backoff = (failures: number) =>
  Math.min(250 * 2 ** failures, 30_000) * (0.5 + Math.random() / 2)

/** An app that fetches its record after each failure must not send and fetch without a pause. */
const SYNC_PAUSE = 5000

/** Owns how autosave's last request went, and says what that means for the next. */
export class LastRequest {
  #ending: Ending | undefined
  /** What it sent. If the server turned that down or failed on it, it is no news. */
  #changes: unknown
  #failures = 0
  #nextHearing = 0

  get ending(): Ending | undefined {
    return this.#ending
  }

  get isFailing(): boolean {
    return this.#failures > 0
  }

  get mayYetSucceed(): boolean {
    return this.#ending?.kind === 'failed' && this.#ending.isWorthRetrying
  }

  /** How long the server has asked to be left alone for, from now. */
  get quiet(): number {
    return this.#ending?.kind === 'failed' ? Math.max(this.#ending.notBefore - Date.now(), 0) : 0
  }

  begin(changes: unknown): void {
    this.#changes = changes
  }

  /** Returns the milliseconds until it is to be tried again, if it is. */
  end(ending: Ending | undefined, retries: number): number | undefined {
    this.#ending = ending
    if (ending?.kind === 'saved') this.#nextHearing = 0
    this.#failures = ending?.kind === 'failed' ? this.#failures + 1 : 0
    if (ending?.kind === 'rejected' && ending.isNarrowed) this.allowRepeat()
    return this.mayYetSucceed && this.#failures <= retries ? backoff(this.#failures) : undefined
  }

  isRepeatedBy(changes: () => unknown): boolean {
    return this.#ending?.kind !== 'saved' && !!this.#changes && isEqual(changes(), this.#changes)
  }

  /** A record has come from the server. Says whether what has failed should now go again. */
  hearFromServer(): boolean {
    if (!this.mayYetSucceed || this.quiet || Date.now() < this.#nextHearing) return false
    this.#nextHearing = Date.now() + SYNC_PAUSE
    this.resetFailures()
    this.allowRepeat()
    return true
  }

  allowRepeat(): void {
    this.#changes = undefined
  }

  resetFailures(): void {
    this.#failures = 0
  }

  forget(): void {
    this.#ending = this.#changes = undefined
  }
}
