/** Assertions that run a config's tests for real, each value in a store of its own. */
import type { Attribute, ValueAt } from '../data/path-types.js'
import { cellToWrite, createVet, engineOf, type VetConfig } from '../core/index.js'
import { misuse } from '../data/path.js'
import { hasIn } from '../data/tree.js'
import { show } from './show.js'

/** Resolves to the messages that keep a value out, or to nothing if it passes. */
async function objectionsTo(initial: object, config: object, attribute: string, value: unknown) {
  const thrown: unknown[] = []
  const onError = (error: unknown) => void thrown.push(error)
  const store = createVet(initial as Record<string, unknown>, {
    ...config,
    onCommit() {},
    onError,
    showErrors: undefined,
  })
  const { screen, rules, drafts, runs } = engineOf(store)
  const cell = cellToWrite(screen, attribute)
  if (!hasIn(initial, cell.keys) && !rules.planAt(screen, cell).entries.length) {
    throw misuse(attribute, 'is neither in initial nor in the config. Check its spelling.')
  }

  runs.hurry()
  await store.vetAsync(attribute, value)
  // `vet` runs no test on a value, or a row, that the model already holds.
  const isValid = !drafts.all.size && (await store.validate([attribute]))
  if (thrown.length) {
    const [cause] = thrown
    throw new Error(`A test of "${attribute}" threw on ${show(value)}: ${String(cause)}`, { cause })
  }
  return isValid ? undefined : store.getState().issues.map(({ message }) => message)
}

/** Throws one error with a line for each value that `complain` has something to say about. */
async function check(
  [initial, config, attribute, values]: [object, object, string, readonly unknown[]],
  complain: (messages: string[] | undefined, value: string) => string | false,
): Promise<void> {
  if (!Array.isArray(values) || !values.length) {
    throw misuse(attribute, 'was given no values. Pass at least one, in [ ].')
  }
  const lines: string[] = []
  for (const value of values) {
    const line = complain(await objectionsTo(initial, config, attribute, value), show(value))
    if (line) lines.push(`Expected "${attribute}" to ${line}`)
  }
  if (lines.length) throw new Error(lines.join('\n'))
}

/**
 * Throws unless each value passes the attribute's tests and could be committed to `initial`.
 *
 * @example await mustAccept({ lives: 3 }, config, 'lives', [0, 3, 99])
 */
export function mustAccept<M extends object, A extends Attribute<M>>(
  initial: M,
  config: NoInfer<VetConfig<M>>,
  attribute: A,
  values: readonly NoInfer<ValueAt<M, A>>[],
): Promise<void> {
  return check(
    [initial, config, attribute, values],
    (messages, value) => !!messages && `accept ${value}, but it said: ${messages.join(' ')}`,
  )
}

/**
 * Throws unless each value, of any type, is kept out of the model. With `message`, one of the
 * errors must also contain that text or match that pattern.
 *
 * @example await mustReject({ lives: 3 }, config, 'lives', [-1, 100], 'must be between')
 */
// oxlint-disable-next-line max-params -- this signature is public
export function mustReject<M extends object>(
  initial: M,
  config: NoInfer<VetConfig<M>>,
  attribute: NoInfer<Attribute<M>>,
  values: readonly unknown[],
  message?: string | RegExp,
): Promise<void> {
  const fits = (said: string) =>
    typeof message === 'string' ? said.includes(message) : said.search(message!) >= 0
  return check([initial, config, attribute, values], (messages, value) => {
    if (!messages) return `reject ${value}, but it was accepted.`
    if (message === undefined || messages.some(fits)) return false
    return `reject ${value} with ${show(message)}, but it said: ${messages.join(' ')}`
  })
}
