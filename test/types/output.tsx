import * as v from 'valibot'
import { z } from 'zod'
import { createVet, useVet, useVetForm, vetInput, withSecrets } from 'use-vet'
import type { Patch, SubmitContext, Vet, VetConfig, VetForm, VetResult, VetStore } from 'use-vet'
import { is } from './same.js'

const schema = z.object({
  age: z.coerce.number(),
  tags: z.string().transform((text) => text.split(',')),
})
const initial = { age: '', tags: '' }
type Model = typeof initial
type Output = { age: number; tags: string[] }

export function OutputIsTypedFromTheSchema() {
  const form = useVet(initial, { schema, tests: { age: [(age) => is<string>()(age)] } })
  form.handleSubmit((model, { output, patch }) => [
    is<Model>()(model),
    is<Output>()(output),
    is<Patch>()(patch),
  ])
  useVetForm(initial, { schema: v.object({ age: v.number() }) }).handleSubmit((_, { output }) =>
    is<{ age: number }>()(output),
  )
  createVet(initial).handleSubmit((_, { output }) => is<Model>()(output))
  // @ts-expect-error -- the config is still checked
  useVet(initial, { schema, tests: { aeg: [] } })
  // @ts-expect-error -- and so are its keys
  useVet(initial, { schema, test: {} })
}

export function WhatCompiledStillDoes(config: VetConfig<Model>) {
  const form = useVet(initial, { schema })
  const asked: [Vet<Model>, VetForm<Model>, VetStore<Model>] = [
    form,
    form,
    createVet(initial, { schema }),
  ]
  form.handleSubmit((_: Model, context: SubmitContext<Model>) => context.changes)
  is<Vet<Model>>()(useVet<Model>(initial, { schema }))
  is<VetStore<Model>>()(useVetForm(initial, config))
  return asked
}

export function useWrapped<M extends object>(model: M, config: VetConfig<M>): Vet<M> {
  return useVet(model, config)
}

export async function onTheServer(body: unknown) {
  const result = await vetInput(initial, body, { schema }, { permit: ['age'] })
  is<Output>()(withSecrets(result).output)
  is<Model>()(withSecrets(await vetInput(initial, body, {}, { permit: ['age'] })).output)
  const plain: VetResult<Model> = result
  return withSecrets<Model>(plain).model
}

export const equals: VetConfig<{ rows: { at: URL | null }[] }> = {
  equals: {
    'rows.*.at': (a, b) => is<URL>()(a) && a.href === b.href,
    // @ts-expect-error -- no such attribute
    other: () => true,
  },
}
