/** The props that bind elements. They are plain objects, which any renderer can spread. */
import { discardAt, givenFormat, type Cell, type Timing } from '../core/index.js'
import type { Binding, CallerRef, RefCallback } from './binding.js'
import type { BoundForm } from './bound-form.js'
import { isChecked, selectedTexts, submittedText, type Bound } from './elements.js'
import { blur, blurCancel, cancelMark, escape } from './events.js'
import { nameOf } from './form-data.js'
import { afterPress } from './gestures.js'
import { encode } from './ids.js'

/** What the handlers need of an event, be it React's or the browser's. */
export interface FieldEvent {
  target: unknown
  currentTarget?: unknown
  relatedTarget?: unknown
  nativeEvent?: unknown
}

export interface AriaOptions {
  id?: string | undefined
  'aria-describedby'?: string | undefined
}

export interface BindOptions extends Timing, AriaOptions {
  revertOnEscape?: boolean | undefined
  type?: string | undefined
  ref?: CallerRef | undefined
  onChange?(event: FieldEvent): void
  onBlur?(event: FieldEvent): void
  onKeyDown?(event: FieldEvent): void
}

export interface AriaProps {
  id: string
  'aria-invalid': true | undefined
  'aria-describedby': string | undefined
}

export interface InputProps extends AriaProps {
  name: string
  ref: RefCallback
  onChange(event: FieldEvent): void
  onBlur(event: FieldEvent): void
  onKeyDown?(event: FieldEvent): void
  type?: string
  defaultValue?: string | string[]
  defaultChecked?: boolean
  suppressHydrationWarning?: boolean
}

export type OptionProps = InputProps & { value: string }
export type LabelProps = ReturnType<typeof labelProps>
export type ErrorProps = ReturnType<typeof errorProps>
export type CancelProps = ReturnType<typeof cancelProps>

/** What a render knows of the attribute that it binds. */
export interface Shown {
  attribute: string
  /** From `elementId`. */
  id: string
  isInvalid: boolean
}

export const ariaProps = ({ id, isInvalid }: Shown, options?: AriaOptions): AriaProps => {
  const theirs = options?.['aria-describedby']
  const error = isInvalid ? `${id}-error` : undefined
  return {
    id: options?.id ?? id,
    'aria-invalid': isInvalid || undefined,
    'aria-describedby': theirs && error ? `${theirs} ${error}` : (theirs ?? error),
  }
}

const commonProps = (binding: Binding, shown: Shown, options?: BindOptions) => {
  const props = ariaProps(shown, options) as InputProps
  binding.noteRender()
  props.name = nameOf(shown.attribute)
  // When rows move, radio buttons that trade names untick each other, and labels lose their ids.
  const isUpsetByMoves = (binding.option || options?.id) && shown.attribute !== binding.cell.address
  props.ref = binding.refWith(
    options?.ref,
    (isUpsetByMoves ? shown.attribute : '') + (options?.type ?? ''),
  )
  props.onChange = (event) => {
    binding.inputOf(event.target).change((event.nativeEvent ?? event) as Event, options)
    options?.onChange?.(event)
  }
  props.onBlur = (event) => {
    blur(binding.inputOf(event.target), event.relatedTarget)
    if (!options?.onBlur) return
    // It waits with the commit. By then React has taken `currentTarget` off its event.
    const { currentTarget } = event
    afterPress(() => {
      if (event.nativeEvent) event.currentTarget = currentTarget
      options.onBlur!(event)
    })
  }
  if (options?.revertOnEscape || options?.onKeyDown) {
    props.onKeyDown = (event) => {
      // A kit may put this handler on a wrapper, where the keys of its buttons arrive too.
      const isControl = !(event.target as Element).matches?.(':not(input,select,textarea)')
      if (options.revertOnEscape && isControl) {
        escape(binding.inputOf(event.target), (event.nativeEvent ?? event) as KeyboardEvent)
      }
      options.onKeyDown?.(event)
    }
  }
  if (options?.type) props.type = options.type
  binding.form.noteType(binding.cell, options?.type)
  return props
}

/** Where an element's default comes from. */
const sourceOf = (binding: Binding, { attribute }: Shown): Bound =>
  binding.form.served?.sourceOf(binding, attribute) ?? binding

/** A multiple select wants a list for its default, even while its attribute is null. */
const listOrNothing = (bound: Bound): unknown[] | undefined => {
  const isList =
    bound.store.rules.compiled.hasSchemas && Array.isArray(bound.store.types.at(bound.cell).example)
  return isList ? [] : undefined
}

export const inputProps = (binding: Binding, shown: Shown, options?: BindOptions): InputProps => {
  const source = sourceOf(binding, shown)
  const props = commonProps(binding, shown, options)
  const value = source.store.screen.glance(source.cell) ?? listOrNothing(source)
  if (typeof value === 'boolean') props.type ??= 'checkbox'
  if (props.type === 'checkbox') {
    props.defaultChecked = isChecked(source)
  } else if (Array.isArray(value) && !givenFormat(source.store, source.cell)) {
    if (value.every((row) => typeof row !== 'object')) props.defaultValue = selectedTexts(source)
  } else if (options?.type !== 'file') {
    props.defaultValue = binding.defaultFrom(source, options?.type)
    // A server's time zone and locale data may write a number or a date another way.
    if (typeof value !== 'string') props.suppressHydrationWarning = true
  }
  return props
}

export const optionProps = (binding: Binding, shown: Shown, options?: BindOptions): OptionProps => {
  const value = submittedText(binding, binding.option!.value)
  const source = sourceOf(binding, shown)
  const held = binding.store.screen.glance(binding.cell) ?? listOrNothing(source)
  return {
    type: Array.isArray(held) ? 'checkbox' : 'radio',
    ...commonProps(binding, shown, options),
    id: options?.id ?? `${shown.id}-option-${encode(value)}`,
    value,
    defaultChecked: isChecked(source),
  }
}

export const labelProps = (id: string, htmlFor = id) => ({ id: `${id}-label`, htmlFor })

export const errorProps = (id: string) => ({ id: `${id}-error`, 'aria-live': 'polite' as const })

export const cancelProps = (form: BoundForm, cell: Cell) => ({
  type: 'button' as const,
  'data-vet-cancel': cancelMark(form, cell),
  // Safari gives a button no focus, so the input's blur could not tell where its user went.
  onMouseDown: (event: { preventDefault(): void }) => event.preventDefault(),
  // In the capture phase, which leaves `onClick` to the caller.
  onClickCapture: () => discardAt(form.store, cell),
  onBlur: (event: FieldEvent) => blurCancel(event.currentTarget as Element, event.relatedTarget),
})
