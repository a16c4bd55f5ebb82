import type { Config, VetConfig } from '../core/index.js'
import { misuse } from '../data/path.js'
import { flatMessages, flatOnCommit, flatOnError } from './flat-callbacks.js'
import { flatSchema } from './flat-schema.js'
import { flatTable, flatTests, spread } from './flat-tables.js'
import type { Flat, Presented } from './flat-types.js'
import { ownersOf, partOf, pick, type Given, type Part } from './parts.js'

/**
 * Puts several models behind one flat form. Pass `initial` and `config` to `useVet`; `split` gives
 * each model its part back. Where two models share an attribute name, `rename` one of them.
 *
 * @example
 * const order = present({
 *   account: { initial: { name: '' }, config: accountConfig },
 *   shop: { initial: { name: '' }, config: shopConfig, rename: { name: 'shopName' } },
 * })
 */
export function present<Models extends Record<string, object>, const Renames>(
  models: {
    [P in keyof Models]: { initial: Models[P]; config?: NoInfer<VetConfig<Models[P]>> }
  } & { [P in keyof Renames]: { initial: object; rename?: Renames[P] } },
): Presented<Models, Flat<Models, Renames>> {
  const parts = Object.entries(models as Record<string, Given>).map(partOf)
  const ownerOf = ownersOf(parts)

  const config: Config = {
    tests: Object.fromEntries(parts.flatMap(flatTests)),
    names: Object.fromEntries(parts.flatMap((part) => flatTable(part, part.config.names))),
    formats: Object.fromEntries(parts.flatMap((part) => flatTable(part, part.config.formats))),
    equals: Object.fromEntries(parts.flatMap((part) => flatTable(part, part.config.equals))),
    secret: parts.flatMap((part) => (part.config.secret ?? []).flatMap((at) => spread(part, at))),
    locale: shared(parts, 'locale'),
    messages: flatMessages(parts, ownerOf),
  }
  for (const key of ['showErrors', 'commitOn'] as const)
    if (shared(parts, key)) Object.assign(config, { [key]: shared(parts, key) })
  if (parts.some((part) => part.config.schema)) config.schema = flatSchema(parts)
  if (parts.some((part) => part.config.onError)) config.onError = flatOnError(parts, ownerOf)
  if (parts.some((part) => part.config.onCommit)) config.onCommit = flatOnCommit(parts, config)

  return {
    initial: Object.assign({}, ...parts.map((part) => pick(part.initial, part.flatKeys))),
    config,
    split: (flat: unknown) =>
      Object.fromEntries(parts.map((part) => [part.name, pick(flat, part.ownKeys)])),
  } as never
}

/** A setting of the whole form, on which the parts that have it must agree. */
function shared<Key extends 'locale' | 'showErrors' | 'commitOn'>(parts: Part[], key: Key) {
  const [first, ...rest] = parts.filter((part) => part.config[key])
  const other = rest.find((part) => part.config[key] !== first!.config[key])
  if (other) throw misuse(key, `differs between ${first!.name} and ${other.name}. Use one.`)
  return first?.config[key]
}
