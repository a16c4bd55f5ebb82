/** Foresees what `validate` would say of the screen, typed text included, and changes nothing. */
import { ask, type Failure, type Reader, type VetForm } from '../core/index.js'
import { Layers, type Layer } from '../engine/cells/layers.js'
import { isWithin, lineage } from '../data/path.js'
import { View } from '../engine/cells/view.js'
import { createDryRuns } from './dry-runs.js'

export type Status = ReturnType<typeof createStatus>

export function createStatus<M>(form: VetForm<M>) {
  const reader = ask(form, 'reader')
  const events = ask(form, 'events')
  const { rules, model, drafts, typed, errors, types, texts, testedWithin } = reader
  const tester = reader.testerUsing(createDryRuns(reader))

  /** A view, and what the tests of each address say of it. Fields share the verdict of a schema. */
  function judged(layers: Layers<Layer>) {
    const view = new View(model, layers)
    const verdicts = new Map<string, Failure[]>()
    const failuresOf = (tested: string) => {
      if (!verdicts.has(tested)) {
        const due = rules.rulesAt(view, tested, drafts.get(tested)?.rules)
        verdicts.set(
          tested,
          rules.quietly(() => tester.test(view, tested, due).failures),
        )
      }
      return verdicts.get(tested)!
    }
    const failsWithin = (address: string) =>
      ['', ...lineage(address), ...testedWithin(view, address), ...drafts.all.below(address)].some(
        (tested) => failuresOf(tested).some((failure) => isWithin(failure.address, address)),
      )
    return { layers, failsWithin }
  }

  function passesWith(layers: Layers<Layer>, address: string, layer: Layer): boolean {
    const tried = new Layers<Layer>()
    for (const [at, other] of layers) if (!isWithin(at, address)) tried.set(at, other)
    tried.set(address, { ...layer, order: layers.get(address)?.order })
    return !judged(tried).failsWithin(address)
  }

  /** The first blank that the tests and schemas of an address take, of those it could be given. */
  function blankAt(layers: Layers<Layer>, address: string): Layer | undefined {
    const type = types.at(address)
    const { example } = type
    const { emptied, ...reading } = texts.read(address, { text: '' })
    const own =
      example === !!example ? { value: false } : Array.isArray(example) ? { value: [] } : reading
    const hasOwn = !('unreadable' in own && own.unreadable)
    const others = type.hasSchema || !hasOwn ? (emptied?.others ?? []) : []
    return [...(hasOwn ? [own] : []), ...others]
      .filter(({ value }, at) => value !== null || (hasOwn && !at) || type.isNullable !== false)
      .find((blank) => passesWith(layers, address, blank))
  }

  let last: { version: number; config: unknown; now: ReturnType<typeof judged> } | undefined

  /** The screen with the typed text in it. */
  function now() {
    if (last?.version === events.version && last.config === rules.config) return last.now
    const layers = new Layers<Layer>()
    for (const [at, draft] of drafts.all) if (draft.status !== 'off') layers.set(at, draft)
    for (const at of retyped(reader)) {
      const reading = rules.quietly(() => texts.read(at, typed.get(at)!))
      const type = reading.emptied && types.at(at)
      const isUpToSchema = type?.hasSchema && type.isDeclared !== false
      layers.set(at, {
        ...((isUpToSchema && blankAt(layers, at)) || reading),
        order: drafts.get(at)?.order,
      })
    }
    last = { version: events.version, config: rules.config, now: judged(layers) }
    return last.now
  }

  /** What only a server or an async test can know, unless its user is typing something else. */
  function isObjectedTo(address: string): boolean {
    const isOld = new Set(retyped(reader))
    const objects = (at: string) =>
      errors
        .shownAt(at)
        .some(({ isAsync, code }) => isAsync || (code === 'outside' && !errors.isOutOfReach(at)))
    return (
      [...drafts.pending].some((draft) => isWithin(draft.address, address)) ||
      errors.addresses().some((at) => isWithin(at, address) && !isOld.has(at) && objects(at))
    )
  }

  return {
    isValid(address: string): boolean {
      const { layers, failsWithin } = now()
      const hasNoValue = layers.within(address).some((at) => layers.get(at)!.unreadable)
      return !hasNoValue && !isObjectedTo(address) && !failsWithin(address)
    },
    isRequired: (address: string): boolean => !rules.quietly(() => blankAt(now().layers, address)),
  }
}

const retyped = ({ typed }: Reader) => [...typed.keys()].filter((at) => !typed.get(at)!.isVetted)
