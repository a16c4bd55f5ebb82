'use client'

import type { ComponentPropsWithoutRef, ElementType, ReactNode } from 'react'
import type { VetForm } from '../core/index.js'
import type { Attribute, KnownAs } from '../data/path-types.js'
import type { InputOptions } from './input-options.js'
import { locate } from './scopes.js'
import { useVetField, type VetField as FieldResult } from './use-vet-field.js'
import { useIsRequired } from './use-vet-status.js'

/** What `useVetField` returns. */
export type VetField<Value> = FieldResult<Value>

interface OwnProps<M, As, Value> extends InputOptions {
  form: VetForm<M>
  attribute: NoInfer<Attribute<M>> | KnownAs<M, Value>
  label: ReactNode
  hint?: ReactNode
  /** `'input'` by default. Or `'textarea'`, `'select'`, or a component that passes on its props and ref. */
  as?: As
}

/** The input's own value comes from the form. */
type Props<M, As extends ElementType, Value> = OwnProps<M, As, Value> &
  Omit<
    ComponentPropsWithoutRef<As>,
    keyof OwnProps<M, As, Value> | 'value' | 'defaultValue' | 'checked' | 'name'
  >

/**
 * A whole field, without styles: its label, input, hint, error and warning. Other props go to the input.
 *
 * @example <VetField form={form} attribute="email" label="Email" type="email" />
 */
export function VetField<M, As extends ElementType = 'input', Value = never>(
  props: Props<M, As, Value>,
) {
  const {
    form,
    attribute,
    label,
    hint,
    as: Input = 'input',
    ...given
  } = props as OwnProps<M, ElementType, Value>
  const {
    commitOn,
    debounce,
    revertOnEscape,
    type,
    id,
    ref,
    onChange,
    onBlur,
    onKeyDown,
    ...others
  } = given
  const options = { commitOn, debounce, revertOnEscape, type, id, ref, onChange, onBlur, onKeyDown }
  const field = useVetField(form, attribute as Attribute<M>, options)
  const { inputProps, labelProps, errorProps, errors, warnings } = field
  const isRequired = useIsRequired(locate(form, attribute))

  const idOf = (part: string) => errorProps.id.replace(/error$/, part)
  const hasHint = hint != null && hint !== false && hint !== ''
  // The error comes last, where Enter looks for it to announce it again.
  const describedBy = [
    others['aria-describedby'],
    hasHint && idOf('hint'),
    warnings.length > 0 && idOf('warning'),
    inputProps['aria-describedby'],
  ]
  const mark = (isSo: unknown) => (isSo ? '' : undefined)

  return (
    <div
      data-vet-field={attribute}
      data-type={inputProps.type}
      data-required={mark(isRequired)}
      data-invalid={mark(errors.length)}
      data-warned={mark(warnings.length)}
      data-pending={mark(field.isPending)}
      data-held={mark(field.isHeld)}
    >
      <label {...labelProps}>{label}</label>
      <Input
        aria-required={isRequired || undefined}
        {...others}
        {...inputProps}
        aria-describedby={describedBy.filter(Boolean).join(' ') || undefined}
      />
      {hasHint && (
        <p id={idOf('hint')} data-vet-hint="">
          {hint}
        </p>
      )}
      <p {...errorProps} data-vet-error="">
        {errors[0]}
      </p>
      <p id={idOf('warning')} aria-live="polite" data-vet-warning="">
        {warnings[0]}
      </p>
    </div>
  )
}
