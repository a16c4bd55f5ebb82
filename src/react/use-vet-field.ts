'use client'

import type { Attribute, KnownAs, ValueAt } from '../data/path-types.js'
import { lazyKeys } from '../data/lazy-keys.js'
import type { Test, VetForm } from '../core/index.js'
import type { Binding } from '../dom/binding.js'
import { Bindings } from '../dom/bindings.js'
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

/** Every commit changes these, and a field that shows neither need not render for it. */
type Optional = 'value' | 'isModified'

const isPlainText = (value: unknown) => typeof value === 'string' || typeof value === 'number'

class Field extends Watched<State> {
  declare private options?: Bindings
  declare private readsValue?: true
  declare private readsModified?: true

  protected select(old?: State) {
    return fieldState(this.store, this.cell, old)
  }

  protected override differs(old: State, next: State): boolean {
    // The props of any other value depend on it: a boolean's are a checkbox's.
    const showsValue = this.readsValue || !isPlainText(old.value) || !isPlainText(next.value)
    return (
      old.errors !== next.errors ||
      old.isPending !== next.isPending ||
      old.isHeld !== next.isHeld ||
      old.waitsFor !== next.waitsFor ||
      (showsValue && !Object.is(old.value, next.value)) ||
      (!!this.readsModified && old.isModified !== next.isModified)
    )
  }

  /** A part of the state that a render got. From now on the component renders for that part. */
  take(key: Optional, state: State): unknown {
    const isCurrent = this.read() === state
    if (key === 'value') this.readsValue = true
    else this.readsModified = true
    return (isCurrent ? this.latest! : state)[key]
  }

  bindOption(value: unknown): Binding {
    return (this.options ??= new Bindings(this.form)).get(this.cell, { value })
  }
}

const withOptional = /* @__PURE__ */ lazyKeys(
  ['value', 'isModified'],
  (key, [field, state]: [Field, State, string]) => field.take(key, state),
)

/**
 * One field of a form: its state and its bindings. The component re-renders for this field alone,
 * and for `value` and `isModified` only once it has read them.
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
  const [field, { errors, isPending, isHeld, waitsFor }, path] = watched
  const { form: bound, cell, vet } = field
  const id = elementId(bound, path)
  const shown = { attribute: path, id, isInvalid: errors.length > 0 }
  const result: Omit<VetField<unknown>, Optional> = {
    errors,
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
