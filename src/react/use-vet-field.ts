'use client'

import type { Attribute, KnownAs, ValueAt } from '../data/path-types.js'
import { lazyKeys } from '../data/lazy-keys.js'
import type { Test, VetForm } from '../core/index.js'
import type { Binding } from '../dom/binding.js'
import { bindingAmong } from '../dom/bindings.js'
import { elementId } from '../dom/ids.js'
import * as props from '../dom/props.js'
import { fieldState, type FieldState } from './field-state.js'
import type { InputOptions, OptionOf } from './input-options.js'
import { useWatched, Watched } from './use-watched.js'

export interface VetField<Value> extends FieldState<Value> {
  vet(value: Value, ...tests: Test<Value>[]): boolean
  inputProps: props.InputProps
  optionProps(option: OptionOf<Value>, options?: InputOptions): props.OptionProps
  labelProps: props.LabelProps
  errorProps: props.ErrorProps
  cancelProps: props.CancelProps
}

type State = FieldState<unknown>

/** Every edit changes these, and a field that shows none of them need not render for it. */
const OPTIONAL = ['value', 'isModified', 'isDirty'] as const
type Optional = (typeof OPTIONAL)[number]

const isPlainText = (value: unknown) => typeof value === 'string' || typeof value === 'number'

class Field extends Watched<State> {
  declare private options?: Binding[]
  /** Those of the optional keys that its component has not read so far. */
  #unread: readonly string[] = OPTIONAL

  protected select(old?: State) {
    return fieldState(this.store, this.cell, old)
  }

  protected override differs(old: State, next: State): boolean {
    // The props of any other value depend on it: a boolean's are a checkbox's.
    const isInProps = (key: string) =>
      key === 'value' && !(isPlainText(old.value) && isPlainText(next.value))
    return (Object.keys(next) as (keyof State)[]).some(
      (key) => !Object.is(old[key], next[key]) && (!this.#unread.includes(key) || isInProps(key)),
    )
  }

  /** A part of the state that a render got. From now on the component renders for that part. */
  take(key: Optional, state: State): unknown {
    const isCurrent = this.read() === state
    this.#unread = this.#unread.filter((other) => other !== key)
    return (isCurrent ? this.latest! : state)[key]
  }

  bindOption(value: unknown): Binding {
    return bindingAmong((this.options ??= []), this, { value })
  }
}

const withOptional = /* @__PURE__ */ lazyKeys(
  OPTIONAL,
  (key, [field, state]: [Field, State, string]) => field.take(key, state),
)

/**
 * One field of a form: its state and its bindings. The component re-renders for this field alone,
 * and for `value`, `isModified` and `isDirty` only once it has read them.
 *
 * @example
 * const { inputProps, errors } = useVetField(form, 'name')
 */
export function useVetField<M, Value = never>(
  form: VetForm<M>,
  attribute: KnownAs<M, Value>,
  options?: InputOptions,
): VetField<Value>
/** The same, for an attribute that is named. */
export function useVetField<M, A extends Attribute<M>>(
  form: VetForm<M>,
  attribute: A,
  options?: InputOptions,
): VetField<ValueAt<M, A>>
export function useVetField<M>(
  form: VetForm<M>,
  attribute: string,
  options?: InputOptions,
): VetField<unknown> {
  const watched = useWatched(form, attribute, Field)
  const [field, { errors, warnings, isPending, isHeld, waitsFor }, path] = watched
  const { form: bound, cell, vet } = field
  const id = elementId(bound, path)
  const shown = { attribute: path, id, isInvalid: errors.length > 0 }
  const result: Omit<VetField<unknown>, Optional> = {
    errors,
    warnings,
    isPending,
    isHeld,
    waitsFor,
    vet,
    inputProps: props.inputProps(field, shown, options),
    optionProps(option, own) {
      // An id and a ref are one element's, so the options share only the rest.
      const merged = { ...options, id: undefined, ref: undefined, ...own }
      return props.optionProps(field.bindOption(option), shown, merged)
    },
    labelProps: props.labelProps(id, options?.id),
    errorProps: props.errorProps(id),
    cancelProps: props.cancelProps(bound, cell),
  }
  return withOptional(result, watched) as VetField<unknown>
}
