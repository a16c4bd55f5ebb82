// Tells a failed scenario: the form, and each call with the state that it left.
import { same, show } from './oracle/places.js'

const tellRule = ({ id, on, kind, other, is, n, level, async, schema }) =>
  `Rule ${id}: ${on} ${is} ${kind === 'link' ? other : n}` +
  (kind === 'when' ? ` when ${other} >= 2` : '') +
  `${level > 1 ? ', level 2' : ''}${async ? ', async' : ''}${schema ? ', in the schema' : ''}`

function tellCall({ call: [action, ...parts], state }) {
  const call = `${action}(${parts.map(show).join(', ')})`
  if (!state) return call
  const { model, values, vetErrors, heldAttributes: held, pendingAttributes: pending } = state
  const facts = [
    `model ${show(model)}`,
    !same(values, model) && `values ${show(values)}`,
    Object.keys(vetErrors).length && `errors ${show({ ...vetErrors })}`,
    held.length && `held ${show(held)}`,
    pending.length && `pending ${show(pending)}`,
  ]
  return `${call}\n    ${facts.filter(Boolean).join(' ')}`
}

const TRAITS = ['library', 'place', 'stopsEarly', 'warns', 'hides', 'showErrors', 'commitOn']

export function story(form, log) {
  const traits = TRAITS.filter((key) => form[key]).map((key) => `${key} ${form[key]}`)
  const heading = [...traits, `initial ${show(form.initial)}`].join(', ')
  return [heading, ...form.rules.map(tellRule), ...log.map(tellCall)].join('\n')
}
