/**
 * Work on many cells at once. `prepare` gets the library and a count, off the clock. It returns the
 * timed work, which reads the state as a screen would and says whether it came out right.
 */
import { number } from 'yup'

const listOf = (count, make) => Array.from({ length: count }, (_, index) => make(index))

const rowsOf = (count, score) => listOf(count, (id) => ({ id, name: `Row ${id}`, score }))

/** The same value for the score of every row, by attribute. */
const scores = (count, value) =>
  Object.fromEntries(listOf(count, (row) => [`rows.${row}.score`, value]))

const [SAVED, VALID, INVALID] = [1, 2, 200]

const configOf = (vet, test = vet.isInRange(0, 99)) => ({ tests: { 'rows.*.score': [test] } })

const gridOf = (vet, count, test) =>
  vet.createVet({ rows: rowsOf(count, SAVED) }, configOf(vet, test))

function gridAfterPaste(vet, count, value) {
  const store = gridOf(vet, count)
  store.vetEach(scores(count, value))
  return store
}

const holds = (model, score) => model.rows.every((row) => row.score === score)

function post(vet, count, score) {
  const record = { rows: rowsOf(count, SAVED) }
  const body = { rows: rowsOf(count, score) }
  return () => vet.vetInput(record, body, configOf(vet), { permit: ['rows'] })
}

/** By id. Each is measured at its `size` and at ten times that. */
export const WORKLOADS = {
  paste: {
    label: 'paste into a grid',
    size: 1000,
    prepare(vet, count) {
      const store = gridOf(vet, count)
      const pasted = scores(count, VALID)
      return () => {
        store.vetEach(pasted)
        return holds(store.getState().model, VALID)
      }
    },
  },

  edits: {
    label: 'edit ten cells in turn',
    size: 5000,
    prepare(vet, count) {
      const store = gridOf(vet, 10)
      const attributes = Object.keys(scores(10, VALID))
      return () =>
        listOf(count, (turn) => store.vet(attributes[turn % 10], VALID + (turn % 7))).every(Boolean)
    },
  },

  validate: {
    label: '`validate` a grid',
    size: 1000,
    prepare(vet, count) {
      const store = gridOf(vet, count)
      return () => store.validate()
    },
  },

  'paste-invalid': {
    label: 'paste values that fail',
    size: 1000,
    prepare(vet, count) {
      const store = gridOf(vet, count)
      const pasted = scores(count, INVALID)
      return () => {
        store.vetEach(pasted)
        return store.getState().issues.length === count
      }
    },
  },

  'paste-autosave': {
    label: 'paste with undo and autosave',
    size: 500,
    prepare(vet, count) {
      const fields = (value) => Object.fromEntries(listOf(count, (at) => [`field${at}`, value]))
      const store = vet.createVet(fields(SAVED), { tests: { '*': [vet.isInRange(0, 99)] } })
      const pasted = fields(VALID)
      vet.createUndo(store)
      const autosave = vet.createAutosave(store, async () => {})
      return async () => {
        store.vetEach(pasted)
        await autosave.flush()
        return Object.values(store.getState().saved).every((value) => value === VALID)
      }
    },
  },

  'paste-async': {
    label: 'paste with async tests',
    size: 100,
    prepare(vet, count) {
      const store = gridOf(vet, count, async () => true)
      const pasted = scores(count, VALID)
      store.subscribe(() => store.getState())
      return async () => {
        store.vetEach(pasted)
        return (await store.validate()) && holds(store.getState().model, VALID)
      }
    },
  },

  'list-yup': {
    label: 'replace a list that has Yup cells',
    size: 50,
    prepare(vet, count) {
      const store = gridOf(vet, count, number().max(99))
      const rows = rowsOf(count, VALID)
      return async () =>
        (await store.vetAsync('rows', rows)) && holds(store.getState().model, VALID)
    },
  },

  undo: {
    label: 'undo a paste',
    size: 500,
    prepare(vet, count) {
      const store = gridOf(vet, count)
      const history = vet.createUndo(store)
      store.vetEach(scores(count, VALID))
      return () => {
        history.undo()
        return holds(store.getState().model, SAVED)
      }
    },
  },

  revert: {
    label: '`revert` a paste',
    size: 1000,
    prepare(vet, count) {
      const store = gridAfterPaste(vet, count, VALID)
      return () => {
        store.revert()
        return holds(store.getState().model, SAVED)
      }
    },
  },

  discard: {
    label: '`discard` values that fail',
    size: 1000,
    prepare(vet, count) {
      const store = gridAfterPaste(vet, count, INVALID)
      return () => {
        store.discard()
        const { issues, values } = store.getState()
        return issues.length === 0 && holds(values, SAVED)
      }
    },
  },

  sync: {
    label: '`sync` a record in which every row changed',
    size: 1000,
    prepare(vet, count) {
      const store = gridOf(vet, count)
      const record = { rows: rowsOf(count, VALID) }
      return () => {
        store.sync(record)
        return holds(store.getState().model, VALID)
      }
    },
  },

  'sync-conflicts': {
    label: '`sync` a record that conflicts with every row',
    size: 1000,
    prepare(vet, count) {
      const store = gridAfterPaste(vet, count, VALID)
      const record = { rows: rowsOf(count, VALID + 1) }
      return () => {
        store.sync(record)
        const { model, conflicts } = store.getState()
        return holds(model, VALID) && Object.keys(conflicts).length === count
      }
    },
  },

  reject: {
    label: 'a server rejects every cell',
    size: 1000,
    async prepare(vet, count) {
      const store = gridAfterPaste(vet, count, VALID)
      const errors = scores(count, 'is taken.')
      let answer
      let submitting
      const { reject } = await new Promise((onSent) => {
        submitting = store.handleSubmit((_, context) => {
          onSent(context)
          return new Promise((resolve) => (answer = resolve))
        })()
      })
      return async () => {
        reject(errors)
        answer()
        await submitting
        const { model, issues } = store.getState()
        return holds(model, SAVED) && issues.length === count
      }
    },
  },

  'vet-input': {
    label: '`vetInput` on values that pass',
    size: 2000,
    prepare(vet, count) {
      const send = post(vet, count, VALID)
      return async () => holds((await send()).model, VALID)
    },
  },

  'vet-input-invalid': {
    label: '`vetInput` on values that fail',
    size: 2000,
    prepare(vet, count) {
      const send = post(vet, count, INVALID)
      return async () => Object.keys((await send()).errors).length === count
    },
  },
}
