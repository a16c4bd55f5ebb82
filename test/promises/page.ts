// A real store for a generated form. Its async rules and its server answer only when told to.
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { createAutosave, createVet, useVetControl } from 'use-vet'
import { configOf } from './forms/config.js'
import { read } from './oracle/places.js'

export const SERVER_ERROR = 'The server says no.'
export const CALL_ERROR = 'This call says no.'

/** More test calls than this in one step is a cycle that does not end. */
const CALL_LIMIT = 5000

/** Lets every promise that can settle do so. */
export const tick = () => new Promise((resolve) => setImmediate(resolve))

/** A host holds the store. Its `settle` does something, and waits for all that follows. */
export const withoutReact = (initial, config) => ({
  store: createVet(initial, config()),
  settle: (perform) => Promise.all([perform(), tick()]),
})

/** An input's handlers. `useVetControl` needs no DOM, so a render to a string is enough to get them. */
function controlOf(store, attribute) {
  const handed = []
  const Input = (props) => void handed.push(props)
  const Field = () => createElement(Input, useVetControl(store, attribute))
  renderToString(createElement(Field))
  return handed[0]
}

/** The calls that are not the store's own. A call is plain data, so it can be printed and repeated. */
const calls = {
  vetWithFailingTest: ({ store }, attribute, value) =>
    store.vet(attribute, value, () => CALL_ERROR),
  /** A number stands for that very row of `values`, as a component would pass it. */
  vetRows({ store }, attribute, rows) {
    const old = read(store.getState().values, attribute)
    return store.vet(
      attribute,
      rows.map((row) => (typeof row === 'number' ? old[row] : row)),
    )
  },
  keystroke: ({ store }, attribute, text) => controlOf(store, attribute).onChangeText(text),
  leave: ({ store }, attribute) => controlOf(store, attribute).onBlur(),
  useList: ({ host, store }, ...parts) => host.operateOnList(store, ...parts),
  answer: ({ open }, at) => open.splice(at, 1)[0].answer(),
  render(page, { max }) {
    page.form = { ...page.form, max }
    page.host.render()
  },
  submit: (page, errors) =>
    page.store.handleSubmit((model, { reject }) => {
      page.submitted = { model, errors }
      if (errors) reject(errors)
    })(),
  send(page) {
    const save = (changes, context) =>
      new Promise((resolve) => {
        if (page.isClosed) resolve()
        for (const key in changes) page.inDoubt.add(key)
        page.request = { ...context, changes, resolve }
      })
    page.autosave ??= createAutosave(page.store, save, { delay: 1e9 })
    void page.autosave.flush()
  },
  reply(page, errors) {
    const { resolve } = page.request
    page.request = undefined
    if (!errors) page.inDoubt.clear()
    resolve(errors && { ok: false, errors })
  },
}

export class Page {
  /** The async rules that wait for their answer. */
  open = []
  thrown = []
  /** The values for which a field's async test has called its server, during the last call. */
  asked = []
  /** Autosave's request, until it is answered. */
  request = undefined
  /** The keys that autosave has sent since a request last succeeded. */
  inDoubt = new Set()
  /** The last model that Submit has handed over, and the errors that it got back. */
  submitted = undefined
  isClosed = false
  #testCalls = 0

  constructor(form, initial, openHost) {
    this.form = form
    this.host = openHost(initial, () => ({
      ...configOf(this.form, { ask: (value) => this.asked.push(value), deliver: this.#deliver }),
      onError: (error) => this.thrown.push(error),
    }))
    this.store = this.host.store
  }

  #deliver = (verdict, rule, context) => {
    if (++this.#testCalls > CALL_LIMIT) throw new Error('The tests are being run without end.')
    if (!rule.async) return verdict
    return new Promise((resolve) =>
      this.open.push({ rule, signal: context?.signal, answer: () => resolve(verdict) }),
    )
  }

  /** Resolves to the call's result, or to nothing if that waits for an async rule. */
  async perform([action, ...parts]) {
    this.#testCalls = 0
    this.asked = []
    let [result, hasEnded] = [undefined, false]
    const run = async () => {
      result = await (calls[action] ? calls[action](this, ...parts) : this.store[action](...parts))
      hasEnded = true
    }
    await this.host.settle(async () => {
      const running = run()
      // Nothing here waits for time, so what is still open after many turns of the event loop hangs.
      for (let turns = 0; turns < 100; turns++) {
        await Promise.race([running, tick()])
        if (hasEnded || this.open.length) return
      }
      throw new Error('the call never ends')
    })
    return result
  }

  /** The server takes all that is left, or autosave would go on trying during other tests. */
  close() {
    this.isClosed = true
    this.request?.resolve()
    this.autosave?.stop()
    this.host.close?.()
  }
}
