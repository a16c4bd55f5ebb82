/** A server that answers late and at random. */
import { vetInput } from 'use-vet'
import { wait } from '../../saving/simulation/dice.js'
import { attributesOf, someOf, valueFor } from './forms.js'

/** The server's record, after a colleague has edited it. */
export function editRecord(scene) {
  const { dice, form } = scene
  const record = structuredClone(scene.record)
  for (const { attribute, shape } of someOf(dice, attributesOf(form.shape, record), 3)) {
    const keys = attribute.split('.')
    const last = keys.pop()
    const parent = keys.reduce((at, key) => at?.[key], record)
    if (!parent || last === 'kind') continue
    const [old, value] = [parent[last], valueFor(dice, shape, 0.05)]
    if (old?.id) parent[last] = { ...old, ...value }
    else parent[last] = shape.row && dice.chance(0.5) ? old.toReversed() : value
  }
  return (scene.record = record)
}

export function errorsFor({ dice, form }, model) {
  const attributes = attributesOf(form.shape, model).map(({ attribute }) => attribute)
  const named = someOf(dice, [...attributes, '', 'captcha'], 3)
  return Object.fromEntries(named.map((one) => [one, dice.pick(['No.', ['Taken.', 'Too late.']])]))
}

const ANSWERS = ['saves', 'saves', 'throws', 'fails', 'rejects', 'rejects', 'accepts', 'vets']

export async function answer(scene, model, context) {
  const { dice, form, write } = scene
  const isAction = form.features.lastResult && context.formData
  const kind = isAction && dice.chance(0.7) ? 'vets' : dice.pick(ANSWERS)
  const input = isAction ? context.formData : dice.chance(0.5) ? { ...context.patch } : model
  await wait(dice.pick([0, 30, 200]))
  write(`the server ${kind}`)
  if (kind === 'throws') throw new Error('The network is down.')
  if (kind === 'fails') return { ok: false, status: 503 }
  if (kind === 'rejects') return context.reject(errorsFor(scene, model))
  if (kind !== 'vets') {
    scene.record = structuredClone(model)
    return kind === 'accepts' ? context.accept(editRecord(scene)) : undefined
  }
  // The server knows a rule that the page does not.
  const config = form.config()
  const [strict, isAllowed] = [dice.pick(form.patterns), dice.chance(0.6)]
  const rule = () => isAllowed || 'is not allowed.'
  const tests = { ...config.tests, [strict]: [...(config.tests[strict] ?? []), rule] }
  const result = await vetInput(
    scene.record,
    input,
    { ...config, tests },
    { permit: form.patterns },
  )
  if (result.ok) scene.record = result.model
  return isAction ? scene.give({ lastResult: result }) : result
}
