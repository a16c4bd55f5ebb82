/**
 * All that other folders may use of the core. A feature gets at a store with `ask(form, role)`:
 * `store/ports.ts` lists the roles, and what each can do.
 */
export { ask, createVet, storeOf } from './store/create-vet.js'
export type { Editing, Events, Host, Ports, Reader, Saving, Typing } from './store/ports.js'
export type * from './store/types.js'

// What those roles take and give.
export { BLOCK, type Draft, type Edit } from './edits/drafts.js'
export type { Change } from './edits/transaction.js'
export type { Timing } from './edits/typing.js'
export type { Watcher } from './edits/watchers.js'
export type { Failure } from './rules/failure.js'
export type { Patch, PatchOperation, PatchStep } from './sync/patch.js'
export type { Request } from './sync/replies.js'
export type { AttributeType, Emptied } from './values/attribute-type.js'
export type { Entered } from './values/text.js'

// To make tests, and to look into a config.
export { compile, entriesBelow, type Entry } from './rules/compile.js'
export { INVALID, reasonOf, UNCHECKED } from './rules/failure.js'
export { fill, verbatim } from './rules/messages.js'
export { PASSED, readOutcome, THREW } from './rules/outcome.js'
export type { Outcomes } from './rules/tester.js'
export { isOptional, isTest, rulesOf } from './rules/rule.js'
export type { Check, Gate, Objection, Rule, Tables } from './rules/rule.js'
export type { Config } from './rules/rulebook.js'
export type * from './rules/test-types.js'

// To read a form, and a server's answer.
export { elementsOf, fieldsNamed } from './edits/page.js'
export { isActionRedirect, isRedirectToPage } from './sync/replies.js'
