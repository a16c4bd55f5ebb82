'use client'

import type { Attribute, ValueAt } from '../core/attribute-types.js'
import { keep } from '../core/equality.js'
import type { Watcher } from '../core/internals.js'
import { misuse } from '../core/path.js'
import { vetAt } from '../core/store.js'
import { textOf } from '../core/text.js'
import { unwatch, watch } from '../core/touch.js'
import { transact } from '../core/transaction.js'
import type { VetForm } from '../core/types.js'
import { readingOf, type, vetSoon, vetTyped, type Timing } from '../core/typing.js'
import { isPicked, notePassword, type Control as Field } from '../dom/elements.js'
import { hasLostFocus, isAway } from '../dom/events.js'
import { afterPress } from '../dom/gestures.js'
import { wasEditedEarly } from '../dom/hydration.js'
import { elementId } from '../dom/ids.js'
import { hasFocus } from '../dom/input.js'
import { isAnsweringReset, joinPage, leavePage } from '../dom/page.js'
import * as props from '../dom/props.js'
import { fieldState, type FieldState } from './field-state.js'
import { useWatched, Watched } from './use-watched.js'

export interface ControlOptions extends Timing, props.AriaOptions {}

export interface VetControl<Value> extends FieldState<Value> {
  /** The text to show: as typed, or else the formatted value. */
  text: string
  /** Commits a value at once. */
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

  protected override get revision(): number {
    return this.core.revision
  }

  protected select(old?: Snapshot): Snapshot {
    const { core, address } = this
    core.showsTyping = true
    const state = fieldState(core, address, old)
    const typing = core.typing.get(address)
    const reading = typing && readingOf(core, address, typing)
    const value = reading && 'value' in reading ? keep(old?.value, reading.value) : state.value
    return { ...state, value, text: textOf(core, address) }
  }

  protected override close(): void {
    vetTyped(this.core, this.address)
  }

  private refuse(problem: string): never {
    throw misuse(this.core.screen.attributeOf(this.address), problem)
  }

  readonly onChange = (value: unknown) => {
    if (isEvent(value))
      this.refuse('was given an event. Pass onChange the value, or use onChangeText.')
    // Radix goes back to its first value, which would undo the edit after every form action.
    if (!isAnsweringReset()) vetAt(this.core, this.address, value)
  }

  readonly onBlur = () => {
    const { core, address, held } = this
    if (held?.root && isAway(held.element as Element)) vetTyped(core, address, 'away')
    else afterPress(() => vetTyped(core, address))
  }

  private readonly noticeBlur = (event: Event) => {
    const element = event.currentTarget as Element
    if (element === this.held?.element && hasLostFocus(event, element)) this.onBlur()
  }

  enter(text: string, timing?: Timing): void {
    const { core, address } = this
    if (typeof text !== 'string') this.refuse('was given no text. Pass onChangeText a string.')
    notePassword(this, (this.held?.element as Field | undefined)?.type)
    transact(core, () => {
      type(core, address, { text })
      vetSoon(core, address, timing)
    })
  }

  /** In React Native the element has no document, and is only ever focused. */
  readonly ref = (element: unknown) => {
    const { core, address, held } = this
    if (held) unwatch(core, address, held)
    if (held?.root) leavePage(held.root)
    this.held = undefined
    if (!element) return
    const root = isInPage(element) ? joinPage(element, core) : undefined
    this.held = { element, root, wake() {} }
    watch(core, address, this.held)
    notePassword(this, (element as Field).type)
    if (!root) return
    for (const type of ['blur', 'dragend'])
      (element as Field).addEventListener(type, this.noticeBlur)
    if (core.isHydrated) this.adopt(element as Field)
  }

  /** Takes the text that was typed before hydration, which the next render would write over. */
  private adopt(element: Field): void {
    const { core, address } = this
    const showsText = element.defaultValue === textOf(core, address) && !isPicked(element)
    if (!showsText || !wasEditedEarly(element)) return
    this.enter(element.value)
    if (!hasFocus(element)) vetTyped(core, address)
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
export function useVetControl<M, A extends Attribute<M>>(
  form: VetForm<M>,
  attribute: A,
  options?: ControlOptions,
): VetControl<ValueAt<M, A>> {
  const [control, state] = useWatched(form, attribute, Control)
  const { core, onChange, onBlur, ref } = control
  const id = elementId(core, attribute)
  return {
    ...(state as FieldState<ValueAt<M, A>> & Snapshot),
    onChange,
    onChangeText: (text) => control.enter(text, options),
    onBlur,
    controlProps: {
      ...props.ariaProps({ attribute, id, isInvalid: state.errors.length > 0 }, options),
      ref,
    },
    labelProps: props.labelProps(id, options?.id),
    errorProps: props.errorProps(id),
  }
}
