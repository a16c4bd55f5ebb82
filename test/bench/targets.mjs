/** Holds use-vet's figures against its targets. What a run did not measure is never called met. */
import { PEERS } from './contestants.mjs'
import { formName, section, table, times, whole } from './markdown.mjs'
import { TIMED } from './steps.mjs'

const SMALLEST_JUDGED = 1000

/** For ten times the work: caches and the collector are not linear, but a square would be 100. */
const MOST_GROWTH = 20

/** The first release, and the paste that must take a fifth of its time. */
const RELEASE = { commit: '7a684c0', workload: 'paste', cells: 10_000, most: 0.2 }

const FLOOR = ['floor']
const HOOK_FORM = PEERS.filter((id) => id.startsWith('react-hook-form'))
const HOOK_FORM_AT_TOP = ['react-hook-form-root']

const oursIn = (results) => results.find(({ id }) => id === 'use-vet')

/** An outcome is `{ shown, isMet }`, or nothing where the run lacks a figure for it. */
const TOO_SLOW = { shown: 'over the time limit', isMet: false }

const outcomeOf = (value, isMet, write = String) =>
  value === undefined || Number.isNaN(value) ? undefined : { shown: write(value), isMet }

const row = (measure, where, target, outcome) =>
  outcome
    ? [measure, where, target, outcome.shown, outcome.isMet ? 'met' : '**missed**']
    : [measure, where, target, '–', 'not measured']

/** use-vet's figure over the best of the `rivals`. */
function against(results, rivals, pick, most) {
  const measured = results.filter((result) => pick(result) !== undefined)
  const ours = oursIn(measured)
  const [best] = measured.filter(({ id }) => rivals.includes(id)).sort((a, b) => pick(a) - pick(b))
  if (!ours || !best) return undefined
  const ratio = pick(ours) / pick(best)
  const isPartial = !rivals.every((rival) => results.some(({ id }) => id === rival))
  const shown = `${times(ratio)} ${best.label}${isPartial ? ' (the best of those run)' : ''}`
  return { shown, isMet: ratio <= most }
}

/** Met by one outcome, and missed only if all were measured. */
function either(...outcomes) {
  const isMet = outcomes.some((outcome) => outcome?.isMet)
  const measured = outcomes.filter(Boolean)
  if (!isMet && measured.length < outcomes.length) return undefined
  return { shown: [...new Set(measured.map(({ shown }) => shown))].join('; '), isMet }
}

function formRows(form) {
  const { results } = form
  const { renders, spied, isCollected, tooSlow } = oursIn(results)
  const here = (measure, target, outcome) => row(measure, formName(form), target, outcome)
  const timed = (step, rivals, most) =>
    tooSlow.includes(step) ? TOO_SLOW : against(results, rivals, ({ ms }) => ms[step], most)
  const committed = either(timed('committed', FLOOR, 1.25), timed('committed', HOOK_FORM_AT_TOP, 1))
  const heap = against(results, FLOOR, (result) => result.heap, 1.2)
  const edited = Math.max(renders.committed, renders.rejected)
  const mayRender = form.shape === 'grid' ? 2 : 1
  const yesOrNo = (isSo) => (isSo ? 'yes' : 'no')
  return [
    here('keystroke', 'no render', outcomeOf(renders.keystroke, renders.keystroke === 0)),
    here('keystroke', '1× react-hook-form', timed('keystroke', HOOK_FORM, 1)),
    here(TIMED.rejected, '1.25× the floor', timed('rejected', FLOOR, 1.25)),
    here(TIMED.rejected, 'ahead of every peer', timed('rejected', PEERS, 1)),
    here(TIMED.committed, '1.25× the floor, or 1× react-hook-form read at the top', committed),
    here('mount', '1.25× the floor', timed('mount', FLOOR, 1.25)),
    here('heap', '1.2× the floor', heap),
    here('validate', '1× react-hook-form read at the top', timed('validate', HOOK_FORM_AT_TOP, 1)),
    here('heap', 'an unmounted store is collected', outcomeOf(isCollected, isCollected, yesOrNo)),
    here(
      'edit',
      'tests no field but its own and linked ones',
      outcomeOf(spied?.others, !spied?.others),
    ),
    here('edit', `renders at most ${mayRender}`, outcomeOf(edited, edited <= mayRender)),
  ]
}

function bulkRows({ id, label, size, results }, commit) {
  const { small, large } = oursIn(results)
  const orTooSlow = (outcome) => (large === undefined ? TOO_SLOW : outcome)
  const growth = outcomeOf(large / small, large / small <= MOST_GROWTH, times)
  const where = `${whole(size)} to ${whole(size * 10)} cells`
  const rows = [row(label, where, `linear: ${MOST_GROWTH}× the time`, orTooSlow(growth))]
  if (id !== RELEASE.workload) return rows
  const isComparable = commit?.startsWith(RELEASE.commit) && size * 10 === RELEASE.cells
  const share = against(results, ['earlier'], (result) => result.large, RELEASE.most)
  const target = `${times(RELEASE.most)} the time at ${RELEASE.commit}`
  const outcome = isComparable ? orTooSlow(share) : undefined
  return [row(label, `${whole(RELEASE.cells)} cells`, target, outcome), ...rows]
}

export function targetsSection({ forms = [], bulk = [], bundles, against: commit }) {
  const judged = forms.filter(({ size, results }) => size >= SMALLEST_JUDGED && oursIn(results))
  const rows = [...judged.flatMap(formRows), ...bulk.flatMap((work) => bulkRows(work, commit))]
  if (bundles) {
    const outcome = against(bundles, ['react-hook-form'], ({ gzip }) => gzip, 2)
    rows.push(row('bundle', 'small form', '2× react-hook-form', outcome))
  }
  if (!rows.length) return undefined
  return section(
    'Targets',
    table(['measure', 'size', 'target, at most', 'use-vet', 'result'], rows),
  )
}
