import {
  createVetContext,
  initialOf,
  storeOf,
  useSaveStatus,
  useVet,
  VetField,
  type AttributeOf,
  type VetForm,
} from 'use-vet'
import { z } from 'zod'
import { is } from './same.js'

const schema = z.object({
  name: z.string(),
  nick: z.string().optional(),
  size: z.string().transform(Number),
})
type Fields = z.input<typeof schema>

is<Fields>()(initialOf(schema, { name: 'Mario' }))
// @ts-expect-error a misspelt key
initialOf(schema, { nmae: 'Mario' })

export const optionalText: AttributeOf<Fields, string | undefined> = 'nick'

const { useVetContext } = createVetContext<Fields, z.output<typeof schema>>()

export function Part({ form }: { form: VetForm<Fields> }) {
  storeOf(form).vet('name', 'Luigi')
  // @ts-expect-error a wrong value
  storeOf(form).vet('name', 1)
  is<string | undefined>()(useSaveStatus(form, 'name').theirs)
  return (
    <form onSubmit={useVetContext().handleSubmit((_, { output }) => is<number>()(output.size))} />
  )
}

export function Whole() {
  const form = useVet(initialOf(schema), { schema })
  return (
    <>
      <VetField form={form} attribute="name" label="Name" as="textarea" rows={3} />
      {/* @ts-expect-error a wrong attribute */}
      <VetField form={form} attribute="nmae" label="Name" />
    </>
  )
}
