import { vi } from 'vitest'

/** Presses Submit. Resolves to the model that `onValid` got, if it was called. */
export async function submit(store) {
  const onValid = vi.fn()
  await store.handleSubmit(onValid)()
  return onValid.mock.calls[0]?.[0]
}

export const invalid = (store) => Object.keys(store.getState().vetErrors)

/** Submits to a server that answers with these errors. */
export const refuse = (store, errors) => store.handleSubmit((_, { reject }) => reject(errors))()
