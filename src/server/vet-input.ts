/** The server's half: vets a request's input with the config that the form uses. */
import type { Pattern } from '../data/path-types.js'
import {
  createVet,
  editNow,
  engineOf,
  scopeOf,
  testUntilAnswered,
  type Scope,
  type ConfigWith,
  type Store,
} from '../core/index.js'
import { misuse } from '../data/path.js'
import { isPlain } from '../data/equality.js'
import { withoutLostPromises } from './ask-zod.js'
import { boundsOf, permittedScope } from './bounds.js'
import { Fields, hasTag } from './fields.js'
import { Limits } from './limits.js'
import { Patterns } from './patterns.js'
import { Place } from './place.js'
import { visit } from './read-input.js'
import { isPatch, readPatch } from './read-patch.js'
import type { ResultWith } from './secrets.js'
import { WRONG_TYPE } from './read-value.js'
import { refusalOf, resultOf } from './result.js'
import type { Proposal } from './walk.js'

/** Options of `vetInput`. */
export interface VetInputOptions<M> {
  /** The attributes that may change, with all that is below them. `*` is any row or key. */
  permit: readonly Pattern<M>[]
  /** Tests only what changes, as for a PATCH. Otherwise all that is permitted is tested. */
  partial?: boolean | undefined
  /** The attributes that are unticked, and not unchanged, when a form leaves them out. */
  checkboxes?: readonly Pattern<M>[] | undefined
}

/**
 * Applies the valid, permitted changes of a request to a copy of a record. `input` is FormData,
 * URLSearchParams, a `changes` object or a `patch`. The result holds no secret, and can go back to the form.
 *
 * @example
 * const result = await vetInput(mario, await request.json(), config, { permit: ['lives'] })
 */
export async function vetInput<M extends object, Output = unknown>(
  record: M,
  input: unknown,
  config: ConfigWith<M, Output>,
  options: NoInfer<VetInputOptions<M>>,
): Promise<ResultWith<M, Output>> {
  checkArguments(record, input)
  const permit = Patterns.of(options?.permit, 'permit')
  const checkboxes = Patterns.of(options.checkboxes ?? [], 'checkboxes')
  const store = engineOf(
    createVet<M>(record, { ...config, onCommit: undefined, showErrors: undefined }),
  )
  const secret = Patterns.of(store.rules.compiled.secret, 'secret')

  const limits = new Limits()
  const isForm = hasTag(input, 'FormData', 'URLSearchParams')
  const fields = isForm && Fields.of(input as FormData, limits, permit, record)
  let problem = isForm ? limits.passed : measureJson(limits, input)
  const patch =
    !problem && isPatch(input) ? readPatch(input.$patch, record, { permit, secret }) : undefined
  if (isPatch(input) && !patch) problem ??= WRONG_TYPE
  const proposals: Proposal[] = []
  if (!problem) {
    const data = fields || (patch ? patch.changes : input)
    const type = store.types.ofModel()
    const place = new Place({
      cell: store.root,
      current: record,
      shape: type.shape,
      findType: () => type,
      permit,
      checkboxes,
      secret,
      isOpen: false,
    })
    visit({ store, limits, proposals }, data, place)
    countLinks(store, proposals, limits)
  }

  // The JSON inside a form's options counts towards the limits as it is read.
  const refusal = problem ?? limits.passed
  if (refusal) return refusalOf(store, secret, refusal) as never
  store.runs.askSchema = withoutLostPromises(store.runs.askSchema)
  const output = await apply(store, proposals, permit, options.partial ? undefined : options.permit)
  return resultOf(store, secret, { proposals, patch }, output) as never
}

/** Where every row is linked to its list, each edit has the tests of all rows run. Ten of those count as an entry. */
function countLinks(store: Store, proposals: readonly Proposal[], limits: Limits): void {
  const { links } = store.rules.compiled
  for (const { cell, value } of links ? proposals : []) {
    if (limits.count(Math.floor(links!.readersOf(store, cell, value).length / 10), 1)) break
  }
}

function measureJson(limits: Limits, input: unknown) {
  if (isPatch(input) && Array.isArray(input.$patch)) return limits.measurePatch(input.$patch)
  return isPlain(input) ? limits.measure(input) : WRONG_TYPE
}

/** No client can cause these, so they throw instead of showing as an error of the form. */
function checkArguments(record: unknown, input: unknown): void {
  if (!isPlain(record)) {
    throw misuse('record', 'must be a plain object. Pass its data, or a blank model for a new one.')
  }
  if (hasTag(input, 'Promise', 'Request')) {
    throw misuse('input', 'is not read yet. Pass await request.json() or await request.formData().')
  }
}

/** Resolves once every proposal has its verdict, and all that is `tested` too, to the schema's output. */
async function apply(
  store: Store,
  proposals: readonly Proposal[],
  permit: Patterns,
  tested?: readonly string[],
) {
  const { drafts, rules, runs, transactions } = store
  const bounds = (store.bounds = boundsOf(store, permit, proposals))
  runs.hurry()
  // In one transaction, so that linked attributes are tried together.
  transactions.run(({ attempt }) => {
    for (const { cell, value, removes, emptied, refusal } of proposals) {
      bounds.begin(cell)
      editNow(store, { cell, value, removes, emptied, unreadable: refusal, attempt })
    }
  })
  // Unlike `validate`, this does not judge the drafts again: they have only just been.
  const test = (findScope: () => Scope) =>
    testUntilAnswered(store, findScope, (_, scope) => {
      store.startFeatures()
      transactions.noteValidation(scope)
    })
  const validation = tested && (await test(() => permittedScope(store, tested)))
  await transactions.until(() => !drafts.pending.size)
  // With nothing to test, a validation only asks the schema.
  return (validation ?? (rules.config.schema && (await test(() => scopeOf(store, [])))))?.output
}
