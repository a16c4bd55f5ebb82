// A user at a form: what they enter, and what they believe the form to hold.
import * as fields from './oracle/fields.js'
import { isBlank, placeOf, read, topOf, under, written } from './oracle/places.js'
import { failing, isLinkedTo, ruleVerdicts, shapeVerdicts, verdicts } from './oracle/verdicts.js'
import { CALL_ERROR, SERVER_ERROR } from './page.js'

const { differences, fieldAt, fieldsOf, isDigit, isTyped, isUnreadable, partOf, placesIn } = fields

/** What the inputs of a new object stand for before they are touched. */
export const untouched = (shapes) =>
  Object.fromEntries(
    Object.entries(shapes).flatMap(([key, { kind, blanks }]) =>
      kind === 'flag' ? [[key, false]] : blanks.includes(null) ? [[key, null]] : [],
    ),
  )

/** The attributes that show the server's error. */
export const refusedIn = ({ vetErrors }) =>
  Object.keys(vetErrors).filter((attribute) => vetErrors[attribute].includes(SERVER_ERROR))

export class User {
  /** By place, the message of the server or of the call that has refused its value. */
  refused = new Map()
  /** The places whose refusal, or whose text without a value, the present call is free to drop. */
  mayLapse = new Set()
  /** The parents that were entered in one piece, and so may stand or fall in one piece. */
  whole = new Set()

  editedSinceSent = new Set()
  /** The patterns of the fields that have been typed in. */
  typed = new Set()
  /** Text is in an input and not vetted yet. The errors that it may answer are out of sight. */
  isTyping = false
  hasValidated = false
  hasCopied = false
  /** The objects that the record has come with. Emptying their fields need not remove them. */
  #given = new Set()
  #serial = 0

  /** `act(action, ...parts)` makes a call on the page, and then runs the checks. */
  constructor(page, act) {
    // `screen` and `saved` are what `values` and `saved` must be.
    const { initial } = page.form
    Object.assign(this, { page, act, screen: initial, saved: initial })
    this.state = page.store.getState()
    this.#blankEmptyObjects()
  }

  get form() {
    return this.page.form
  }

  /** Whether the form shows no test's error yet. */
  get isQuiet() {
    return this.form.showErrors === 'submit' && !this.hasValidated
  }

  /** A rule never gets text that has no value, but what `values` holds in its place. */
  get verdicts() {
    return [...shapeVerdicts(this.form, this.screen), ...ruleVerdicts(this.form, this.state.values)]
  }

  get failures() {
    return failing(this.verdicts)
  }

  /** The places that stay drafts whatever the tests say. */
  get stuck() {
    return [...this.refused.keys(), ...placesIn(this.sees(isUnreadable))]
  }

  sees(isWanted = () => true) {
    return fields.onScreen(this.form, this.screen).filter(isWanted)
  }

  nextSerial = () => ++this.#serial

  /** A good text looks like a number, to catch a field that is read by the wrong type. */
  textFor(field, { quality, digit }) {
    if (isDigit(field)) return quality === 'nonsense' || quality === 'bad' ? 'x' : ` ${digit}`
    if (quality === 'empty') return ''
    if (field.shape.kind === 'text') return quality === 'good' ? `0${this.nextSerial()}` : 'x'
    const good = String(((field.value || 0) % 4) + 1)
    return { good, high: '7', bad: '15', nonsense: 'abc' }[quality]
  }

  /** Changes the screen, and leaves what the user knows of refusals. */
  show(place, value) {
    const top = topOf(place)
    if (top !== place && isBlank(this.screen[top])) {
      // A server's error in a blank object may go with any edit of that object, even an empty one.
      for (const each of this.refused.keys()) if (under(each, top)) this.mayLapse.add(each)
      this.screen = written(this.screen, top, untouched(this.form.shape.fields[top].fields))
    }
    this.screen = written(this.screen, place, value)
    this.editedSinceSent.add(place)
  }

  /** Puts a value on screen in place of whatever was refused there. */
  replace(place, value) {
    this.show(place, value)
    for (const each of this.refused.keys()) if (under(each, place)) this.refused.delete(each)
  }

  enter(field, value) {
    this.replace(field.place, value)
    if (isTyped(field)) this.typed.add(field.pattern)
    else if (typeof value === 'object') this.whole.add(field.place)
  }

  enterText(field, text) {
    const value = field.shape.kind === 'count' ? Number(text) : text
    this.enter(field, text ? value : field.shape.blanks[0])
  }

  type(field, edit) {
    const text = this.textFor(field, edit)
    this.enterText(field, text)
    return this.act('vetText', field.attribute, text)
  }

  set(field, value) {
    this.enter(field, value)
    return this.act('vet', field.attribute, value)
  }

  /** Takes from the store what the design leaves to it. */
  look(after, submitted) {
    const before = this.state
    this.state = after
    if (submitted && !submitted.errors) this.saved = submitted.model
    if (this.isTyping) return
    this.#blankEmptyObjects()
    this.#allowLapses(before)
    this.#dropLapsed()
    // `submitAndBeRefused` checks where a refusal lands. Among copies of a row, a place cannot follow it.
    const isTaken = (place) => submitted?.errors || (this.hasCopied && place.includes('#'))
    for (const place of this.refused.keys()) if (isTaken(place)) this.refused.delete(place)
    for (const place of refusedIn(after).map((each) => placeOf(after.values, each))) {
      if (isTaken(place) && partOf(this.form, place)) this.refused.set(place, SERVER_ERROR)
    }
  }

  /** An object whose fields are all empty is blank again. */
  #blankEmptyObjects() {
    const { saved, values } = this.state
    for (const { place, shape, value } of fieldsOf(this.form, this.screen)) {
      if (shape.kind !== 'object' || !shape.blanks.length) continue
      if (!isBlank(saved[place])) this.#given.add(place)
      const isEmpty = Object.values(value ?? {}).every((one) => isBlank(one) || one === false)
      const mayStay = this.#given.has(place) && !isBlank(values[place])
      if (isEmpty && !mayStay) this.screen = written(this.screen, place, shape.blanks[0])
    }
  }

  /** A server's error may go once a value that is linked to its own has changed. */
  #allowLapses(before) {
    const { form, state } = this
    const changed = ['values', 'model'].flatMap((key) =>
      this.refused.size ? placesIn(differences(form, before[key], state[key])) : [],
    )
    for (const [place, message] of this.refused) {
      const isOutdated = isLinkedTo(verdicts(form, before.values), place, changed)
      if (message === SERVER_ERROR && isOutdated) this.mayLapse.add(place)
    }
  }

  #dropLapsed() {
    const { model, values, saved, vetErrors } = this.state
    for (const [place, message] of this.refused) {
      const field = fieldAt(this.form, values, place)
      const shown = vetErrors[field?.attribute] ?? []
      // The owner's values are taken as they are, even one that was a refused draft.
      const isOwners = [model, saved].every((each) => read(each, place) === field?.value)
      const mayGo = !field || this.mayLapse.has(place) || (isOwners && this.form.isRuled)
      if (shown.includes(message) || !mayGo) continue
      this.refused.delete(place)
      // The server's error may have lain over that of the call's own test.
      if (shown.includes(CALL_ERROR)) this.refused.set(place, CALL_ERROR)
    }
    for (const { place, attribute } of this.sees(isUnreadable)) {
      const isShown = vetErrors[attribute]?.some((each) => each.endsWith('must be a number.'))
      if (this.mayLapse.has(place) && !isShown) this.show(place, read(values, place))
    }
    this.mayLapse.clear()
  }
}
