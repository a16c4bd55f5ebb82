/** One edit in a long list, with one feature switched on. The benchmark times the edits whose steps are counted here. */
import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { z } from 'zod'

export const sheetOf = (size, nameOf = (id) => `Row ${id}`) => ({
  rows: Array.from({ length: size }, (_, id) => ({ id, name: nameOf(id), count: 1 })),
})

const ON_SCREEN = 30

const pause = () => new Promise((resolve) => setImmediate(resolve))

/** Each `prepare(size)` gives a function that makes one edit, and says whether that came out right. */
export function editsWith(vet) {
  const tests = { 'rows.*.name': [vet.isNotEmpty()], 'rows.*.count': [vet.isInRange(0, 99)] }
  const rowsOf = (store) => store.getState().model.rows

  const editorOf = (store) => async (turn) => {
    store.vet('rows.3.count', turn + 2)
    await pause()
    return rowsOf(store)[3].count === turn + 2
  }

  /** Returns the store, and what the feature's hook has last returned. */
  function render(size, useFeature) {
    const page = {}
    function Count({ row }) {
      return createElement('input', vet.useVetField(page.store, `rows.${row}.count`).inputProps)
    }
    function Sheet() {
      const store = vet.useVetForm(() => sheetOf(size), { tests })
      Object.assign(page, { store, feature: useFeature(store) })
      return Array.from({ length: ON_SCREEN }, (_, row) => createElement(Count, { key: row, row }))
    }
    flushSync(() => createRoot(document.createElement('div')).render(createElement(Sheet)))
    return page
  }

  return {
    'with undo, and autosave that sends a patch'(size) {
      const store = vet.createVet(sheetOf(size), { tests })
      vet.createUndo(store)
      const { flush } = vet.createAutosave(
        store,
        async (_, { patch }) => void JSON.stringify(patch),
      )
      return async (turn) => (await editorOf(store)(turn)) && flush()
    },
    'with stored drafts'(size) {
      const key = `sheet of ${size}`
      const storage = window.sessionStorage
      const { store } = render(size, function useStored(form) {
        vet.useDraftStorage(form, { key, storage })
      })
      return async (turn) => (await editorOf(store)(turn)) && !!storage.getItem(key)
    },
    'with `useVetStatus` on the form': (size) => editorOf(render(size, vet.useVetStatus).store),
    'inserting a row'(size) {
      const page = render(size, function useRows(form) {
        return vet.useVetList(form, 'rows')
      })
      return async (turn) => {
        page.feature.insert(size / 2, { id: size + turn, name: 'New', count: 1 })
        await pause()
        return rowsOf(page.store)[size / 2].id === size + turn
      }
    },
    'a `sync` in which one cell differs'(size, turns) {
      const store = vet.createVet(sheetOf(size), { tests })
      const sheets = Array.from({ length: turns }, () => sheetOf(size))
      return (turn) => {
        sheets[turn].rows[3].count = turn + 2
        store.sync(sheets[turn])
        return rowsOf(store)[3].count === turn + 2
      }
    },
    'where every name is linked to its list': (size) =>
      editorOf(
        vet.createVet(sheetOf(size), {
          tests: { 'rows.*.name': [vet.linkedTo('rows', () => true)] },
        }),
      ),
    async 'beside a Zod error in every row'(size) {
      const row = z.object({ id: z.number(), name: z.string().min(1), count: z.number() })
      const store = vet.createVet(
        sheetOf(size, () => ''),
        { schema: z.object({ rows: z.array(row) }) },
      )
      await store.validate()
      return editorOf(store)
    },
  }
}
