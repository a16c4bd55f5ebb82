/** The one door to the core. A feature gets a form's state with `engineOf`, and hands it to these steps. */
export { createPageless, createVet, engineOf, storeOf } from './create-vet.js'
export type { RemoteStore as Store } from '../remote/store.js'
export type * from './types.js'

// Cells, and values by cell.
export { byDepth, Cell, cellAt, covers, outermost } from '../engine/cells/cell.js'
export { CellMap, cellSet, type CellLookup } from '../engine/cells/cell-map.js'
export { differences } from '../engine/cells/differences.js'
export { layersOf, type Layer, type Layers } from '../engine/cells/layers.js'
export type { TreeReader } from '../engine/cells/lazy-tree.js'
export { cellToWrite, nearestCell } from '../engine/cells/locate.js'
export { View, viewOf } from '../engine/cells/view.js'

// Editing. `edit`, `discard`, `settle` and `writeModel` belong inside a transaction.
export { discardAt, revertAt } from './actions.js'
export { followConfig, type ConfigFollower } from './follow-config.js'
export { BLOCK, type Draft, type Edit, type Status } from '../engine/edits/drafts.js'
export { discard, edit } from '../engine/edits/editor.js'
export { inputsOf, reachOf, testedWithin } from '../engine/edits/reach.js'
export { rearrange } from '../engine/edits/rearrange.js'
export { editNow } from '../engine/edits/short-way.js'
export { settle } from '../engine/edits/settle.js'
export * from '../engine/edits/typing.js'
export { writeModel } from '../engine/edits/write-model.js'
export { cellsChanged, type Change } from '../engine/transaction.js'

// Errors.
export { erringCells, isOutOfReach, messagesAt, shownAt } from '../engine/errors/shown.js'
export { scopeOf, type Scope } from '../engine/errors/scope.js'
export { testField, testUntilAnswered } from '../engine/errors/test-model.js'
export { validate, type Validation } from '../engine/errors/validate.js'
export { INVALID, reasonOf, UNCHECKED, type Failure } from '../engine/rules/failure.js'
export { fill, nameOf, toIssue, verbatim } from '../engine/rules/messages.js'

// Making tests, and looking into a config.
export { compile, type Compiler } from '../engine/rules/compile.js'
export { askZodAsync, isPromise, type AskSchema } from '../engine/rules/ask-schema.js'
export { Runs } from '../engine/rules/runs.js'
export type { Linking, Links } from '../engine/rules/linking.js'
export { PASSED, readOutcome, THREW } from '../engine/rules/outcome.js'
export type { Entry, Plan } from '../engine/rules/plan.js'
export { isBuiltIn, isConditional, isOptional, isTest, rulesOf } from '../engine/rules/rule.js'
export type { Check, Gate, Objection, PlacedRule, Rule, Tables } from '../engine/rules/rule.js'
export type { Config } from '../engine/rules/rulebook.js'
export type * from '../engine/rules/test-types.js'
export type { Outcomes } from '../engine/rules/tester.js'

// Types and text.
export * from '../engine/shapes/text.js'
export { valuesOf, type JsonSchema } from '../engine/shapes/json-schema.js'
export { alternativesOf, describe, requires } from '../engine/shapes/readers/index.js'
export type { Blank, Shape, Step } from '../engine/shapes/shape.js'
export type { Emptied, ValueType } from '../engine/shapes/value-type.js'
export { isOtherVariant, tagsOf, type ReadKey } from '../engine/shapes/variants.js'

// The page.
export { elementsOf, fieldsNamed } from '../engine/page.js'
export { unwatch, watch, watchersAt, watchersWithin, type Watcher } from '../engine/watchers.js'

// The server.
export * from '../remote/answers.js'
export { changesOf, partsOf, unsavedParts } from '../remote/changes.js'
export type { Asking, Conflict } from '../remote/conflicts.js'
export { merge, sync } from '../remote/merge.js'
export {
  operationsFor,
  toJson,
  type Patch,
  type PatchOperation,
  type PatchStep,
} from '../remote/patch.js'
export { refuse } from '../remote/refusals.js'
export { preparePatch, Request } from '../remote/replies.js'
export type { Sent } from '../remote/requests.js'
export { fromJson } from '../remote/revive.js'
export type { SubmitPhase, Submitting } from '../remote/submits.js'
