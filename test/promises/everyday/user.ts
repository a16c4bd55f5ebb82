// A user at a form: what they can do, and what they believe to be on the screen.
import { attributesOf, isBlank, isTyped, onScreen, read } from './oracle.js'

/** What the inputs of a new object stand for before they are touched. */
const untouched = (fields) =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([key, { kind, blanks }]) =>
      kind === 'flag' ? [[key, false]] : blanks.includes(null) ? [[key, null]] : [],
    ),
  )

export class User {
  /** The patterns of the fields that have been typed in. */
  typed = new Set()
  hasSubmitted = false
  hasCopied = false
  /** The objects that the record has come with. Emptying their fields need not remove them. */
  #given = new Set()
  #serial = 0

  /** `act(call, perform?)` calls the store, or `perform` instead, and then runs the checks. */
  constructor(form, store, act) {
    Object.assign(this, { form, store, act, screen: structuredClone(form.initial) })
    this.look()
  }

  get state() {
    return this.store.getState()
  }

  sees(isWanted = () => true) {
    return onScreen(this.form, this.screen).filter(isWanted)
  }

  /** An object whose fields are all empty is blank again. */
  look() {
    const { saved, values } = this.state
    const all = attributesOf(this.form, this.screen)
    for (const { attribute, shape } of all) {
      if (shape.kind !== 'object' || !shape.blanks.length) continue
      if (!isBlank(saved[attribute])) this.#given.add(attribute)
      const isEmpty = Object.values(this.screen[attribute] ?? {}).every(
        (one) => isBlank(one) || one === false,
      )
      const mayStay = this.#given.has(attribute) && !isBlank(values[attribute])
      if (isEmpty && !mayStay) this.screen[attribute] = shape.blanks[0]
    }
  }

  #enter(attribute, value) {
    const keys = attribute.split('.')
    const parent = keys
      .slice(0, -1)
      .reduce(
        (node, key) => (node[key] ??= untouched(this.form.shape.fields[key].fields)),
        this.screen,
      )
    parent[keys.at(-1)] = structuredClone(value)
  }

  /** A good text looks like a number, to catch a field that is read by the wrong type. */
  textFor({ shape, value }, quality) {
    if (quality === 'empty') return ''
    if (shape.kind === 'text') return quality === 'good' ? `0${++this.#serial}` : 'x'
    return { good: String(((value || 0) % 4) + 1), high: '7', bad: '15', nonsense: 'abc' }[quality]
  }

  type(field, quality) {
    const { attribute, pattern, shape } = field
    const text = this.textFor(field, quality)
    const value = shape.kind === 'count' ? Number(text) : text
    this.#enter(attribute, text ? value : shape.blanks[0])
    this.typed.add(pattern)
    return this.act(['vetText', attribute, text])
  }

  set(attribute, value) {
    this.#enter(attribute, value)
    return this.act(['vet', attribute, value])
  }

  /** Picks a variant with a select. What the one before holds stays, out of sight. */
  pickTag({ attribute, shape }, kind) {
    this.screen[attribute] = { ...untouched(shape.variants[kind]), ...this.screen[attribute], kind }
    return this.act(['vetText', `${attribute}.kind`, kind])
  }

  /** Gives a Set or a Map one more member, or only a good one. */
  collect({ attribute, shape, value }, quality) {
    const kept = quality === 'good' ? [] : [...value]
    const member = shape.member.fields?.label ?? shape.member
    const text = this.textFor({ shape: member }, quality)
    return shape.kind === 'set'
      ? this.set(attribute, new Set([...kept, { label: text }]))
      : this.set(attribute, new Map([...kept, [`k${++this.#serial}`, Number(text)]]))
  }

  /** As `toSpliced`. The rows that stay are the very ones of `values`, as in a component. */
  splice(attribute, at, count, ...rows) {
    read(this.screen, attribute).splice(at, count, ...structuredClone(rows))
    const list = read(this.state.values, attribute).toSpliced(at, count, ...rows)
    return this.act(['vet', attribute, list])
  }

  append({ attribute, value }, quality) {
    const label = this.textFor({ shape: { kind: 'text' } }, quality)
    const row = { id: 10 + ++this.#serial, label, amount: 1, remark: null }
    // Unlike `useVetList`, `vet` enters a row with all of its fields.
    if (!label) this.typed.add(`${attribute}.*.label`)
    return this.splice(attribute, value.length, 0, row)
  }

  /** Puts something new and good into an attribute, or into the fields of an object. */
  async mend(field) {
    const { attribute, shape, value } = field
    if (isTyped(field)) return this.type(field, 'good')
    if (shape.kind === 'flag') return this.set(attribute, !value)
    if (shape.kind === 'list') return this.append(field, 'good')
    if (shape.member) return this.collect(field, 'good')
    for (const each of this.sees((child) => child.attribute.startsWith(`${attribute}.`))) {
      await this.mend(each)
    }
  }
}
