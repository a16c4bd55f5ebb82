/**
 * All that other folders may use of the core. A feature gets at a store with `ask(form, role)`:
 * `store/ports.ts` lists the roles, and what each can do.
 */
export { ask, createVet, storeOf } from './create-vet.js'
export type { Editing, Events, Host, Ports, Reader, Saving, Typing } from './ports.js'
export type * from './types.js'

// What those roles take and give.
export { BLOCK, type Draft, type Edit } from '../engine/edits/drafts.js'
export type { Change } from '../engine/transaction.js'
export type { Timing } from '../engine/edits/typing.js'
export type { Watcher } from '../engine/watchers.js'
export type { Failure } from '../engine/rules/failure.js'
export type { Patch, PatchOperation, PatchStep } from '../remote/patch.js'
export type { Request } from '../remote/replies.js'
export type { AttributeType, Emptied } from '../engine/shapes/value-type.js'
export type { Entered } from '../engine/shapes/text.js'

// To make tests, and to look into a config.
export { compile, entriesBelow, type Entry } from '../engine/rules/compile.js'
export { INVALID, reasonOf, UNCHECKED } from '../engine/rules/failure.js'
export { fill, verbatim } from '../engine/rules/messages.js'
export { PASSED, readOutcome, THREW } from '../engine/rules/outcome.js'
export type { Outcomes } from '../engine/rules/tester.js'
export { isOptional, isTest, rulesOf } from '../engine/rules/rule.js'
export type { Check, Gate, Objection, Rule, Tables } from '../engine/rules/rule.js'
export type { Config } from '../engine/rules/rulebook.js'
export type * from '../engine/rules/test-types.js'

// To read a form, and a server's answer.
export { elementsOf, fieldsNamed } from '../engine/page.js'
export { isActionRedirect, isRedirectToPage } from '../remote/replies.js'
