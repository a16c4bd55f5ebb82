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
    const state = fieldState(this.form.store, this.cell, old)
    const typed = this.form.store.typed.get(this.cell)
    const reading = typed && readText(this.form.store, this.cell, typed)
    const value = reading && !reading.unreadable ? keep(old?.value, reading.value) : state.value
    return { ...state, value, text: this.text }
  }

  private get text(): string {
    const { text, parsed } = this.form.store.typed.get(this.cell) ?? {}
    if (text !== undefined) return text
    return parsed && 'value' in parsed
      ? writeText(this.form.store, this.cell, parsed.value)
      : settledText(this.form.store, this.cell)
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
    const { typed } = this.form.store
    // Its row has gone.
    if (!attributeNow(this)) return
    this.form.store.transactions.run(() => {
      if (!this.isBackAt(value)) {
        noteTyping(this.form.store, this.cell, { parsed: { value } })
        vetSoon(this.form.store, this.cell, timing)
      } else if (typed.get(this.cell)?.isVetted === false) {
        // Text that is back at what it was ends the typing.
        noteTyping(this.form.store, this.cell, { text: settledText(this.form.store, this.cell) })
      }
    })
  }

  /** Whether a value is no edit. Some kits report the very one that they are given. */
  private isBackAt(value: unknown): boolean {
    const { screen, drafts, errors, rules } = this.form.store
    if (drafts.get(this.cell) || errors.hasWithin(this.cell)) return false
    const settled = screen.read(this.cell)
    const equals = rules.planAt(screen, this.cell).given('equals')
    if (!equals || value == null || settled == null) return isEqual(value, settled)
    return !!rules.guard(() => equals(settled, value))
  }

  readonly onBlur = () => {
    if (this.held?.root && isAway(this.held.element as Element))
      vetTyped(this.form.store, this.cell, 'away')
    else {
      afterPress(() => {
        vetTyped(this.form.store, this.cell)
        this.form.noteLeft(this.cell)
      })
    }
  }

  private readonly noticeBlur = (event: Event) => {
    const element = event.currentTarget as Element
    if (element === this.held?.element && hasLostFocus(event, element)) this.onBlur()
  }

  enter(text: string, timing?: Timing): void {
    if (typeof text !== 'string') this.refuse('was given no text. Pass onChangeText a string.')
    this.form.noteType(this.cell, (this.held?.element as Field | undefined)?.type)
    this.form.store.transactions.run(() => {
      noteTyping(this.form.store, this.cell, { text })
      vetSoon(this.form.store, this.cell, timing)
    })
  }

  /** In React Native the element has no document, and is only ever focused. */
  protected override setElement(element: unknown): void {
    if (this.held) unwatch(this.cell, this.held)
    if (this.held?.root) leavePage(this.held.root)
    this.held = undefined
    if (!element) return
    const root = isInPage(element) ? joinPage(element) : undefined
    this.held = { element, root, isChoice: isChoice(element), wake() {} }
    watch(this.cell, this.held)
    this.form.noteType(this.cell, (element as Field).type)
    if (!root) return
    for (const type of ['blur', 'dragend'])
      (element as Field).addEventListener(type, this.noticeBlur)
    if (this.form.isHydrated) this.adopt(element as Field)
  }

  /** Takes the text that was typed before hydration, which the next render would write over. */
  private adopt(element: Field): void {
    const showsText = element.defaultValue === this.text && !isPicked(element)
    if (!showsText || !wasEditedEarly(element)) return
    this.enter(element.value)
    if (!hasFocus(element)) vetTyped(this.form.store, this.cell)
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
