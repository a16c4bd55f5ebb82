import {
  settle,
  type Check,
  type Store,
  type TestFunction,
  type TestOptions,
} from '../core/index.js'
import { isEmpty } from '../data/equality.js'
import { contentOf } from '../data/match-rows.js'
import { misuse, split } from '../data/path.js'
import { getIn } from '../data/tree.js'
import { linking } from '../links/linking.js'
import { maker, testOf } from './define.js'

/**
 * For a column, such as `'rows.*.name'`: passes a value that no other row has. Blanks always pass.
 *
 * @example tests: { 'rows.*.email': [isUnique({ caseSensitive: false })] }
 */
export const isUnique = /* @__PURE__ */ maker(
  'isUnique',
  <Value, M>({
    caseSensitive = true,
    ...options
  }: TestOptions & { caseSensitive?: boolean } = {}): TestFunction<Value, M> => {
    function markOf(value: unknown): unknown {
      if (typeof value === 'object') return contentOf(value)
      return typeof value === 'string'
        ? `"${caseSensitive ? value : value.toUpperCase().toLowerCase()}`
        : value
    }

    function placed(pattern: string) {
      const keys = split(pattern)
      const star = keys.lastIndexOf('*')
      if (star < 1)
        throw misuse(
          pattern,
          'has isUnique, but is no column. Use a pattern such as "rows.*.name".',
        )
      /** By version of the list, how many rows have each value. So a column is counted once, not for each cell. */
      const counts = new WeakMap<object, Map<unknown, number>>()
      const check: Check = (value, _, [list]) => {
        if (isEmpty(value) || !list) return true
        if (!counts.has(list)) counts.set(list, count(Object.values(list), keys.slice(star + 1)))
        return !(counts.get(list)!.get(markOf(value))! > 1) || 'must be unique.'
      }
      // It reads the list, but is no link: an edit of one row need not test the others.
      return { links: [keys.slice(0, star).join('.')], check }
    }

    function count(rows: unknown[], column: string[]): Map<unknown, number> {
      const all = new Map<unknown, number>()
      for (const mark of rows.map((row) => markOf(getIn(row, column))))
        all.set(mark, (all.get(mark) ?? 0) + 1)
      return all
    }

    const check = () => {
      throw misuse('isUnique', 'needs its column. Put it in the config, and not in a call.')
    }
    return testOf([
      {
        ...options,
        code: 'isUnique',
        params: { caseSensitive },
        check,
        placed,
        linking,
        feature: start,
      },
    ])
  },
)

const started = /* @__PURE__ */ new WeakSet<Store>()

/** When one of two equal values changes, the error that `validate` has found in the other must go too. */
function start(store: Store): void {
  if (started.has(store)) return
  started.add(store)
  const { rules, modelView, errors, transactions } = store
  transactions.follow({
    settled({ committed, reverted, synced }) {
      if (!committed.length && !reverted.length && !synced.length) return
      for (const tested of errors.inModel.tested.keys())
        if (rules.rulesAt(modelView, tested).some((rule) => rule.feature === start))
          errors.markStale(tested)
      settle(store)
    },
  })
}
