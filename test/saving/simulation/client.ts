/** Autosave and a Submit button on one store, with a watch on the requests that both make. */
import { isDeepStrictEqual } from 'node:util'
import { createAutosave, type Changes, type VetStore } from 'use-vet'
import { wait, type Dice, type Note } from './dice'
import { TIMEOUT, type Server } from './server'
import { passes, patched, type Trip } from './trip'

type Request = { model: Trip; signal: AbortSignal; accept(record: Trip): void }

export function connect(store: VetStore<Trip>, server: Server, dice: Dice, note: Note) {
  const faults: string[] = []
  let open: AbortSignal | undefined
  /** The model of the last request, if that succeeded and no sync has come since. */
  let confirmed: Trip | undefined
  let syncs = 0

  async function send(changes: Changes<Trip>, { model, signal, accept }: Request) {
    if (!passes(model) || !passes(patched(model, changes))) faults.push('A failing value was sent.')
    if (open && !open.aborted) faults.push('Two requests were under way.')
    const syncsBefore = syncs
    open = signal
    confirmed = undefined
    try {
      const result = await server.save(changes, (record) => {
        // An answer that brings a colleague's change is a sync too.
        if (!isDeepStrictEqual(record, model)) syncs++
        accept(record)
      })
      if (result.ok && !signal.aborted && syncs === syncsBefore) confirmed = model
      return result
    } finally {
      if (open === signal) open = undefined
    }
  }

  const autosave = createAutosave(
    store,
    (changes, context) => {
      note('request', changes)
      if (isDeepStrictEqual(context.model, confirmed)) faults.push('A save was repeated.')
      return send(changes, context)
    },
    { timeout: TIMEOUT, delay: dice.pick([0, 100]), retries: dice.pick([1, 5]) },
  )

  /** Submit has no time-out of its own, so this one gives up as a `fetch` with a signal would. */
  const publish = store.handleSubmit((model, { changes, accept }) => {
    note('publish', changes)
    const controller = new AbortController()
    const { signal } = controller
    const giveUp = wait(TIMEOUT).then(() => {
      controller.abort()
      throw signal.reason
    })
    const acceptInTime = (record: Trip) => void (signal.aborted || accept(record))
    return Promise.race([send(changes, { model, signal, accept: acceptInTime }), giveUp])
  })

  const flushAfter = (pause: number, tells = true) =>
    store.handleSubmit(async (model) => {
      // For all the store knows, this onValid sends its own model, which may arrive at any time.
      const doubt = () => isDeepStrictEqual(model, confirmed) || (confirmed = undefined)
      doubt()
      if (pause) await wait(pause)
      note('flush in onValid')
      const ok = await autosave.flush()
      doubt()
      return tells ? { ok } : undefined
    })

  return {
    autosave,
    faults,
    submit() {
      note('submit')
      void dice.pick([
        publish,
        publish,
        publish,
        flushAfter(0),
        flushAfter(0, false),
        flushAfter(50),
      ])()
    },
    sync() {
      note('sync', server.record)
      syncs++
      confirmed = undefined
      store.sync(structuredClone(server.record))
    },
  }
}
