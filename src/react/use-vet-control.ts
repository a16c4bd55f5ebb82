'use client'

import { useMemo } from 'react'
import type { Attribute, KnownAs, ValueAt } from '../data/path-types.js'
import { isEqual, keep } from '../data/equality.js'
import type { Timing, VetForm } from '../core/index.js'
import { misuse } from '../data/path.js'
import type { ElementWatcher } from '../dom/bound-form.js'
import { isChoice, isPicked, type Control as Field } from '../dom/elements.js'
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
  private held: (ElementWatcher & { root: Node | undefined }) | undefined

  protected override get showsText(): boolean {
    return true
  }

  protected select(old?: Snapshot): Snapshot {
    const { form, address } = this
    const state = fieldState(form.reader, address, old)
    const typed = form.reader.typed.get(address)
    const reading = typed && form.reader.texts.read(address, typed)
    const value = reading && !reading.unreadable ? keep(old?.value, reading.value) : state.value
    return { ...state, value, text: this.text }
  }

  private get text(): string {
    const { form, address } = this
    const { text, parsed } = form.reader.typed.get(address) ?? {}
    if (text !== undefined) return text
    return parsed && 'value' in parsed
      ? form.reader.texts.format(address, parsed.value)
      : form.typing.settledText(address)
  }

  protected override close(): void {
    this.form.typing.vetTyped(this.address)
  }

  private refuse(problem: string): never {
    throw misuse(this.form.reader.screen.attributeOf(this.address), problem)
  }

  change(value: unknown, timing: Timing): void {
    if (isEvent(value))
      this.refuse('was given an event. Pass onChange the value, or use onChangeText.')
    // Radix goes back to its first value, which would undo the edit after every form action.
    if (isAnsweringReset()) return
    if (timing.commitOn === 'blur' || timing.debounce) this.enterValue(value, timing)
    else this.vetValue(value)
  }

  private enterValue(value: unknown, timing: Timing): void {
    const { form, address } = this
    const { screen, typed } = form.reader
    // Its row has gone.
    if (screen.addressOf(screen.attributeOf(address)) !== address) return
    form.events.run(() => {
      if (!this.isBackAt(value)) {
        form.typing.type(address, { parsed: { value } })
        form.typing.vetSoon(address, timing)
      } else if (typed.get(address)?.isVetted === false) {
        // Text that is back at what it was ends the typing.
        form.typing.type(address, { text: form.typing.settledText(address) })
      }
    })
  }

  /** Whether a value is no edit. Some kits report the very one that they are given. */
  private isBackAt(value: unknown): boolean {
    const { address } = this
    const { screen, drafts, errors, types, rules } = this.form.reader
    if (drafts.get(address) || errors.mayShowAt(address)) return false
    const settled = screen.read(address)
    const equals = types.at(address).entries.find((entry) => entry.equals)?.equals
    if (!equals || value == null || settled == null) return isEqual(value, settled)
    return !!rules.guard(() => equals(settled, value))
  }

  readonly onBlur = () => {
    const { form, address, held } = this
    if (held?.root && isAway(held.element as Element)) form.typing.vetTyped(address, 'away')
    else {
      afterPress(() => {
        form.typing.vetTyped(address)
        form.noteLeft(address)
      })
    }
  }

  private readonly noticeBlur = (event: Event) => {
    const element = event.currentTarget as Element
    if (element === this.held?.element && hasLostFocus(event, element)) this.onBlur()
  }

  enter(text: string, timing?: Timing): void {
    const { form, address } = this
    if (typeof text !== 'string') this.refuse('was given no text. Pass onChangeText a string.')
    form.noteType(address, (this.held?.element as Field | undefined)?.type)
    form.events.run(() => {
      form.typing.type(address, { text })
      form.typing.vetSoon(address, timing)
    })
  }

  /** In React Native the element has no document, and is only ever focused. */
  readonly ref = (element: unknown) => {
    const { form, address, held } = this
    if (held) form.watchers.delete(address, held)
    if (held?.root) leavePage(held.root)
    this.held = undefined
    if (!element) return
    const root = isInPage(element) ? joinPage(element) : undefined
    this.held = { element, root, isChoice: isChoice(element), wake() {} }
    form.watchers.add(address, this.held)
    form.noteType(address, (element as Field).type)
    if (!root) return
    for (const type of ['blur', 'dragend'])
      (element as Field).addEventListener(type, this.noticeBlur)
    if (form.isHydrated) this.adopt(element as Field)
  }

  /** Takes the text that was typed before hydration, which the next render would write over. */
  private adopt(element: Field): void {
    const { form, address } = this
    const showsText = element.defaultValue === this.text && !isPicked(element)
    if (!showsText || !wasEditedEarly(element)) return
    this.enter(element.value)
    if (!hasFocus(element)) form.typing.vetTyped(address)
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
      ref,
    },
    labelProps: props.labelProps(id, options?.id),
    errorProps: props.errorProps(id),
  }
}
