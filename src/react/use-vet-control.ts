'use client'

import { useMemo } from 'react'
import type { Attribute, KnownAs, ValueAt } from '../data/path-types.js'
import { isEqual, keep } from '../data/equality.js'
import {
  noteTyping,
  readText,
  settledText,
  unwatch,
  vetSoon,
  vetTyped,
  watch,
  writeText,
  type Timing,
  type VetForm,
  type Watcher,
} from '../core/index.js'
import { misuse } from '../data/path.js'
import { isChoice, isPicked, type Control as Field } from '../dom/elements.js'
import { hasLostFocus, isAway } from '../dom/events.js'
import { afterPress } from '../dom/gestures.js'
import { wasEditedEarly } from '../dom/hydration.js'
import { elementId } from '../dom/ids.js'
import { hasFocus } from '../dom/input.js'
import { isAnsweringReset, joinPage, leavePage } from '../dom/page.js'
import * as props from '../dom/props.js'
import { fieldState, type FieldState } from './field-state.js'
import { attributeNow, useWatched, Watched } from './use-watched.js'

export interface ControlOptions extends Timing, props.AriaOptions {}

export interface VetControl<Value> extends FieldState<Value> {
  /** The text to show: as typed, or else the formatted value. */
  text: string
  /** Vets a value at once. With `commitOn: 'blur'` or `debounce`, it waits as typed text does. */
  onChange(value: Value): void
  /** Notes typed text, which commits on blur. */
  onChangeText(text: string): void
  onBlur(): void
  /** The id, ref and ARIA of the element that takes focus. */
  controlProps: props.AriaProps & { ref(element: unknown): void }
  labelProps: props.LabelProps
  errorProps: props.ErrorProps
}

type Snapshot = FieldState<unknown> & { text: string }

const isEvent = (value: unknown) =>
  typeof value === 'object' && !!value && ('nativeEvent' in value || 'preventDefault' in value)

class Control extends Watched<Snapshot> {
  private held: (Watcher & { root: Node | undefined }) | undefined

  /** It renders for each keystroke. */
  readonly showsText = true

  protected select(old?: Snapshot): Snapshot {
    const { form, cell } = this
    const state = fieldState(form.store, cell, old)
    const typed = form.store.typed.get(cell)
    const reading = typed && readText(form.store, cell, typed)
    const value = reading && !reading.unreadable ? keep(old?.value, reading.value) : state.value
    return { ...state, value, text: this.text }
  }

  private get text(): string {
    const { form, cell } = this
    const { text, parsed } = form.store.typed.get(cell) ?? {}
    if (text !== undefined) return text
    return parsed && 'value' in parsed
      ? writeText(form.store, cell, parsed.value)
      : settledText(form.store, cell)
  }

  protected override close(): void {
    vetTyped(this.form.store, this.cell)
  }

  private refuse(problem: string): never {
    throw misuse(this.form.store.screen.attributeOf(this.cell), problem)
  }

  change(value: unknown, timing: Timing): void {
    if (isEvent(value))
      this.refuse('was given an event. Pass onChange the value, or use onChangeText.')
    // Radix goes back to its first value, which would undo the edit after every form action.
    if (isAnsweringReset()) return
    if (timing.commitOn === 'blur' || timing.debounce) this.enterValue(value, timing)
    else this.vet(value)
  }

  private enterValue(value: unknown, timing: Timing): void {
    const { form, cell } = this
    const { typed } = form.store
    // Its row has gone.
    if (!attributeNow(this)) return
    form.store.transactions.run(() => {
      if (!this.isBackAt(value)) {
        noteTyping(form.store, cell, { parsed: { value } })
        vetSoon(form.store, cell, timing)
      } else if (typed.get(cell)?.isVetted === false) {
        // Text that is back at what it was ends the typing.
        noteTyping(form.store, cell, { text: settledText(form.store, cell) })
      }
    })
  }

  /** Whether a value is no edit. Some kits report the very one that they are given. */
  private isBackAt(value: unknown): boolean {
    const { cell } = this
    const { screen, drafts, errors, rules } = this.form.store
    if (drafts.get(cell) || errors.hasWithin(cell)) return false
    const settled = screen.read(cell)
    const equals = rules.planAt(screen, cell).given('equals')
    if (!equals || value == null || settled == null) return isEqual(value, settled)
    return !!rules.guard(() => equals(settled, value))
  }

  readonly onBlur = () => {
    const { form, cell, held } = this
    if (held?.root && isAway(held.element as Element)) vetTyped(form.store, cell, 'away')
    else {
      afterPress(() => {
        vetTyped(form.store, cell)
        form.noteLeft(cell)
      })
    }
  }

  private readonly noticeBlur = (event: Event) => {
    const element = event.currentTarget as Element
    if (element === this.held?.element && hasLostFocus(event, element)) this.onBlur()
  }

  enter(text: string, timing?: Timing): void {
    const { form, cell } = this
    if (typeof text !== 'string') this.refuse('was given no text. Pass onChangeText a string.')
    form.noteType(cell, (this.held?.element as Field | undefined)?.type)
    form.store.transactions.run(() => {
      noteTyping(form.store, cell, { text })
      vetSoon(form.store, cell, timing)
    })
  }

  /** In React Native the element has no document, and is only ever focused. */
  protected override setElement(element: unknown): void {
    const { form, cell, held } = this
    if (held) unwatch(cell, held)
    if (held?.root) leavePage(held.root)
    this.held = undefined
    if (!element) return
    const root = isInPage(element) ? joinPage(element) : undefined
    this.held = { element, root, isChoice: isChoice(element), wake() {} }
    watch(cell, this.held)
    form.noteType(cell, (element as Field).type)
    if (!root) return
    for (const type of ['blur', 'dragend'])
      (element as Field).addEventListener(type, this.noticeBlur)
    if (form.isHydrated) this.adopt(element as Field)
  }

  /** Takes the text that was typed before hydration, which the next render would write over. */
  private adopt(element: Field): void {
    const { form, cell } = this
    const showsText = element.defaultValue === this.text && !isPicked(element)
    if (!showsText || !wasEditedEarly(element)) return
    this.enter(element.value)
    if (!hasFocus(element)) vetTyped(form.store, cell)
  }
}

const isInPage = (element: unknown): element is Element =>
  typeof MutationObserver !== 'undefined' && !!(element as Element).ownerDocument?.defaultView

/**
 * One field, for a controlled component or React Native. It needs no DOM.
 *
 * @example
 * const { value, onChange, controlProps } = useVetControl(form, 'isPublic')
 * return <Switch {...controlProps} checked={value} onCheckedChange={onChange} />
 */
export function useVetControl<M, Value = never>(
  form: VetForm<M>,
  attribute: KnownAs<M, Value>,
  options?: ControlOptions,
): VetControl<Value>
/** The same, for an attribute that is named. */
export function useVetControl<M, A extends Attribute<M>>(
  form: VetForm<M>,
  attribute: A,
  options?: ControlOptions,
): VetControl<ValueAt<M, A>>
export function useVetControl<M>(
  form: VetForm<M>,
  attribute: string,
  options?: ControlOptions,
): VetControl<unknown> {
  const [control, state, path] = useWatched(form, attribute, Control)
  const { form: bound, onBlur, ref } = control
  const { commitOn, debounce } = options ?? {}
  const onChange = useMemo(
    () => (value: unknown) => control.change(value, { commitOn, debounce }),
    [control, commitOn, debounce],
  )
  const id = elementId(bound, path)
  return {
    ...state,
    onChange,
    onChangeText: (text) => control.enter(text, options),
    onBlur,
    controlProps: {
      ...props.ariaProps({ attribute: path, id, isInvalid: state.errors.length > 0 }, options),
      ref: ref as (element: unknown) => void,
    },
    labelProps: props.labelProps(id, options?.id),
    errorProps: props.errorProps(id),
  }
}
