/**
 * A schema may stop at an issue, as ArkType does at a list's length, and never see a draft below it.
 * Such an issue holds the draft, although it was there before.
 */
import { addressSet, type AddressLookup } from '../cells/cell-map.js'
import type { Layer } from '../cells/layers.js'
import { isWithin, join, lastKey, lineage, parentOf } from '../../data/path.js'
import type { View } from '../cells/view.js'
import { isFromSchema, type Failure } from '../rules/failure.js'
import type { Verdict } from '../rules/tester.js'
import type { AttributeTypes } from '../shapes/types.js'
import type { Draft } from './drafts.js'
import { NONSENSE, type Probe } from './probe.js'

type Trial = [address: string, layer: Layer]

export type FindHiding = ReturnType<typeof createHiding>

export function createHiding(screen: View, types: AttributeTypes, probe: Probe) {
  /** Returns the issues that hide a draft from their schema, or nothing while that is being asked. */
  return (drafts: readonly Draft[], { failures }: Verdict, layers: AddressLookup<Layer>) => {
    const issues = new Map(failures.filter(isFromSchema).map((one) => [one.address, one]))
    const last = failures.find((failure) => failure.isLast)
    const suspects = new Map<string, Failure>()

    // A union looks no further than a tag that names no variant.
    const flawed = new Set([...issues.keys()].map(parentOf))
    const atTagBeside = (step: string) => {
      const object = parentOf(step)
      const tags = flawed.has(object) ? types.at(object).tags.map((tag) => join(object, tag)) : []
      return tags.includes(step) ? undefined : tags.map((tag) => issues.get(tag)).find(Boolean)
    }

    for (const { address } of issues.size ? drafts : []) {
      if (last && isWithin(address, last.tested)) suspects.set(address, last)
      for (const step of lineage(address)) {
        const issue = issues.get(parentOf(step)) ?? atTagBeside(step)
        if (!issue) continue
        // A schema need not know every attribute, but one that knows a list knows its rows.
        if (screen.isRow(step)) suspects.set(step, issue)
        else if (types.at(address).isDeclared) suspects.set(address, issue)
      }
    }
    if (!suspects.size) return new Set<Failure>()

    // Nonsense in place of a list would hide the nonsense in its cell, and so would one in a tag.
    const all = addressSet(suspects.keys())
    const isTag = (at: string) =>
      !screen.isRow(at) && types.at(parentOf(at)).tags.includes(lastKey(at))
    const [tags, others] = [[], []] as [Trial[], Trial[]]
    for (const at of all.keys())
      if (!all.hasBelow(at)) (isTag(at) ? tags : others).push([at, NONSENSE])
    const answers = [tags, others].filter(({ length }) => length).map((some) => probe(layers, some))
    if (!answers.every(Boolean)) return undefined
    // A last issue within a draft leaves the rest of that draft unseen.
    const isSeen = (at: string, issue: Failure) =>
      !(issue.isLast && issue.address !== at && isWithin(issue.address, at)) &&
      answers.some((answer) => answer!.refuses(at))
    return new Set([...suspects].flatMap(([at, issue]) => (isSeen(at, issue) ? [] : issue)))
  }
}
