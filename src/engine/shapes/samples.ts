/** Without a schema, a list's rows are all that tells of its cells' types, and any row may be the one that does. */
import { remembered } from '../../data/collections.js'
import { isContainer } from '../../data/equality.js'
import { MAX_DEPTH } from '../../data/path.js'
import { childOf } from '../../data/tree.js'
import { guessTags } from './variants.js'

const MAX_SAMPLES = 50
const sampled = new WeakMap<object, unknown[]>()

/** A few of its children, which between them show every key and kind of value that any one has. */
export const samplesOf = (parent: object): unknown[] =>
  remembered(sampled, parent, () => pickSamples(parent))

const pickSamples = (parent: object): unknown[] => {
  const kinds = new Set<string>()
  const seen = new Set<unknown>()
  const addKinds = (value: unknown, path: string, depth: number) => {
    kinds.add(`${path} ${Object.prototype.toString.call(value)}`)
    if (!isContainer(value) || seen.has(value) || depth > MAX_DEPTH) return
    seen.add(value)
    const tags = guessTags(value).map((tag) => childOf(value, tag))
    for (const [key, child] of Object.entries(value)) {
      addKinds(child, `${path}${tags}.${Array.isArray(value) ? '*' : key}`, depth + 1)
    }
  }

  const samples: unknown[] = []
  for (const value of Object.values(parent)) {
    const { size } = kinds
    addKinds(value, '', 0)
    if (kinds.size > size && samples.push(value) === MAX_SAMPLES) break
  }
  return samples
}
