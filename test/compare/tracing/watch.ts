/** Traces a store, its config and its requests, through the public API alone. */
import { show, showCall } from './show.js'
import { changesOnly, type Write } from './trace.js'

// oxfmt-ignore
export const ACTIONS = [
  'vet', 'vetAsync', 'vetText', 'vetEach', 'vetTextEach', 'flush', 'discard', 'revert', 'reset',
  'setErrors', 'markSaved', 'sync', 'validate', 'handleSubmit', 'focus',
]

const writers = new WeakMap<object, Write>()

export const writerOf = (form): Write => writers.get(form?.store ?? form) ?? (() => {})

/** Traces each call and its outcome. A promise is passed on as it is, so that nothing takes longer. */
export const traced =
  (write: Write, name: string, action) =>
  (...parts) => {
    write(showCall(name, parts))
    try {
      const result = action(...parts)
      if (result instanceof Promise) {
        result.then(
          (value) => write(`  ${name} resolves to ${show(value)}`),
          (error) => write(`  ${name} rejects with ${show(error)}`),
        )
      } else if (result !== undefined) write(`  ${name} returns ${show(result)}`)
      return result
    } catch (error) {
      write(`  ${name} throws ${show(error)}`)
      throw error
    }
  }

/** A format is shown by its attribute alone: what it is made of is not public. */
export function outline(config) {
  const { tests, schema, formats, source, lastResult } = config ?? {}
  const parts = { tests, schema, formats: formats && Object.keys(formats), source, lastResult }
  return Object.fromEntries(Object.entries(parts).filter(([, part]) => part))
}

export function watchConfig(write: Write, config = {}) {
  if (!config || typeof config !== 'object') return config
  const { onCommit = () => {}, onError } = config
  const watched = { ...config }
  if (typeof onError === 'function') watched.onError = traced(write, '  onError', onError)
  if (typeof onCommit === 'function') {
    watched.onCommit = (commit) => {
      write(`  onCommit ${show(commit)}`)
      return onCommit(commit)
    }
  }
  return watched
}

/** Traces an autosave's `save` or a submit's `onValid`. Its patch is traced when the test reads it. */
export function watchRequests(write: Write, name: string, send) {
  if (typeof send !== 'function') return send
  return (data, context) => {
    const { changes, attributes, output, formData } = context
    const sent = attributes ? { changes: data, attributes } : { data, changes, output, formData }
    write(`  ${name} ${show(sent)}`)
    const own = {
      reject: traced(write, 'reject', context.reject),
      accept: traced(write, 'accept', context.accept),
    }
    const get = (_, key) =>
      key === 'patch' ? watchPatch(write, context.patch) : (own[key] ?? context[key])
    return send(data, new Proxy(context, { get }))
  }
}

const watchPatch = (write: Write, patch) =>
  new Proxy(patch, {
    get(_, key) {
      if (key === '$patch') write(`  patch ${show(patch.$patch)}`)
      return patch[key]
    },
  })

/** Changes the store in place, because the hooks know a store by its identity. */
export function watchStore(write: Write, store, config) {
  if (writers.has(store)) return store
  writers.set(store, write)
  write(`is made with ${show(outline(config))}`)

  const changedIn = changesOnly()
  let old = {}
  function writeState() {
    const state = store.getState()
    const texts = new Map(Object.keys(state).map((key) => [key, show(state[key])]))
    const changed = changedIn(texts)
    // A part that is equal but not identical renders each component that reads it.
    const copies = Object.keys(state).filter(
      (key) =>
        !Object.is(state[key], old[key]) && !changed.some((one) => one.startsWith(`${key}:`)),
    )
    old = state
    write(`  state ${[...changed, ...copies.map((key) => `${key} is copied`)].join('; ')}`)
  }
  writeState()
  store.subscribe(writeState)

  const { handleSubmit } = store
  for (const name of ACTIONS) store[name] = traced(write, name, store[name])
  store.handleSubmit = (onValid) =>
    traced(write, 'submit', handleSubmit(watchRequests(write, 'onValid', onValid)))
  return store
}
