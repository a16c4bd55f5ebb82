/**
 * Each `id` is a file in contestants/, which exports `flat` and `grid`. Both take the model and
 * return the form's component, which calls `expose` with the means to read and validate it.
 * A second idiom of one library names the first as its `library`.
 */
export const CONTESTANTS = [
  { id: 'use-vet', label: 'use-vet' },
  { id: 'floor', label: 'the floor' },
  { id: 'plain-react', label: 'plain React' },
  { id: 'react-hook-form', label: 'react-hook-form', isPeer: true },
  {
    id: 'react-hook-form-root',
    label: 'react-hook-form, errors at the top',
    isPeer: true,
    library: 'react-hook-form',
  },
  { id: 'tanstack', label: 'TanStack Form', isPeer: true },
  { id: 'formisch', label: 'Formisch', isPeer: true },
  { id: 'mantine', label: 'Mantine form', isPeer: true },
]

export const PEERS = CONTESTANTS.filter(({ isPeer }) => isPeer).map(({ id }) => id)
