/** Runs the tests that answer at once, and lets every other pass. */
import {
  isPromise,
  PASSED,
  readOutcome,
  THREW,
  toIssue,
  type Outcomes,
  type Rule,
  type Store,
} from '../core/index.js'

const isDeclaredAsync = (test: unknown) =>
  (test as object | undefined)?.constructor.name === 'AsyncFunction'

const looksAsync = ({ check, source, schema, debounce }: Rule) =>
  !!debounce ||
  isDeclaredAsync(source ?? check) ||
  schema?.['~standard'].vendor === 'yup' ||
  (schema as { async?: boolean } | undefined)?.async === true

export function createDryRuns(store: Store): Outcomes {
  const { model, screen } = store
  /** The rules that have turned out to answer with a promise. */
  const slow = new Set<string>()

  return {
    outcome(rule, tested, [value, ...others]) {
      if (looksAsync(rule) || slow.has(rule.id)) return PASSED
      const attribute = screen.attributeOf(tested)
      // Should it turn out to be async after all, a request that takes this signal never leaves.
      const controller = new AbortController()
      const context = {
        attribute,
        previous: model.read(tested),
        get name() {
          return toIssue(store, tested, { code: '', text: '{ATTRIBUTE_NAME}' }).message
        },
        get signal() {
          controller.abort()
          return controller.signal
        },
      }
      try {
        const result = rule.schema
          ? store.runs.askSchema(rule.schema, value)
          : rule.check!(value, context, others)
        if (!isPromise(result)) return readOutcome(result, rule, attribute)
        slow.add(rule.id)
        Promise.resolve(result).catch(() => {})
        return PASSED
      } catch {
        return THREW
      }
    },
  }
}
