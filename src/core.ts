export { path } from './data/path.js'
export { asList } from './formats/as-list.js'
export { asDate } from './formats/as-date.js'
export { asMoney } from './formats/as-money.js'
export { asNumber } from './formats/as-number.js'
export { asPercent } from './formats/as-percent.js'
export { readCells } from './formats/read-cells.js'
export { isAnInteger, isInRange, isNumeric } from './built-ins/numbers.js'
export { hasFormat, hasLengthInRange, isEmailAddress, isUriFriendly } from './built-ins/text.js'
export {
  isAccepted,
  isEqualToValue,
  isIdenticalToConfirmation,
  isInstanceOfClass,
  isNotEmpty,
  isNotEqualToValue,
  isOneOf,
  onlyContainsSpecifiedObjects,
} from './built-ins/values.js'
export {
  includeTests,
  isConfirmedBy,
  linkedTo,
  optional,
  passes,
  when,
} from './built-ins/wrappers.js'
export { onlyWhen } from './built-ins/only-when.js'
export { isUnique } from './built-ins/unique.js'
export { warns } from './built-ins/warns.js'
export { verbatim } from './core/index.js'
export { createVet } from './core/index.js'
export { vetObject } from './models/vet-object.js'
export { initialOf } from './models/initial-of.js'
export { present } from './models/present.js'
export { createAutosave } from './saving/autosave.js'
export { readErrors } from './saving/read-errors.js'
export { saveTo } from './saving/save-to.js'
export { createUndo } from './saving/undo.js'
export { withSecrets } from './server/secrets.js'
export { vetInput } from './server/vet-input.js'

export type { Attribute, AttributeOf, Changes, Pattern, ValueAt } from './data/path-types.js'
export type { Issue, Messages, Test, TestContext, TestOptions } from './core/index.js'
export type {
  Patch,
  SubmitContext,
  VetConfig,
  VetErrors,
  VetForm,
  VetResult,
  VetState,
  VetStore,
} from './core/index.js'
export type { Format } from './formats/format.js'
export type { Presented } from './models/flat-types.js'
export type { Autosave, AutosaveOptions, Save, SaveContext } from './saving/autosave-types.js'
export type { SaveToOptions } from './saving/save-to.js'
export type { Undo } from './saving/undo.js'
export type { VetInputOptions } from './server/vet-input.js'
