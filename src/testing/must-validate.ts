/** Checks that a config lists the tests that it should, without running them. */
import { isEqual } from '../data/equality.js'
import {
  compile,
  isBuiltIn,
  type Entry,
  type Gate,
  type Plan,
  type Rule,
  type Tables,
} from '../core/index.js'
import { misuse } from '../data/path.js'
import { show } from './show.js'

/**
 * Throws unless the config has each of these tests, with the same parameters. Your own functions
 * and schemas are compared by identity.
 *
 * @example mustValidate(config, { name: [isNotEmpty(), hasFormat(/^[A-Z]/)] })
 */
export function mustValidate(
  config: { tests?: object | undefined },
  expected: Readonly<Record<string, readonly unknown[]>>,
): void {
  const wanted = compile({ tests: expected }).plan.entries[0]!
  if (!wanted.children) throw misuse('expected', 'lists no test, so it could not fail. Add one.')
  const missing = missingBelow(wanted, compile(config as Tables).plan)
  if (missing.length) throw new Error(missing.join('\n'))
}

function missingBelow(wanted: Entry, plan: Plan): string[] {
  const { rules } = plan
  const has = rules.map(describe).join(', ') || 'no tests'
  const missing = (wanted.rules ?? [])
    .filter((rule) => !rules.some((other) => isSame(rule, other)))
    .map((rule) => {
      const hint = rules.some((other) => describe(other) === describe(rule))
        ? ' Functions and schemas are compared by identity: share the test, or use mustReject.'
        : ''
      return `Expected "${wanted.pattern}" to have the test ${describe(rule)}, but it has ${has}.${hint}`
    })
  const below = [...(wanted.children ?? [])].flatMap(([key, child]) =>
    missingBelow(child, plan.below(key)),
  )
  return [...missing, ...below]
}

/** A link is compared as a link, which starts from the root wherever its config is included. */
const paramsOf = ({ params = {}, links }: Rule) =>
  Object.entries(params).filter(([key]) => !links || key !== 'attribute')

/** `optional` makes its condition anew each time, and is the only gate without an attribute. */
const gatesOf = (rule: Rule) =>
  (rule.gates ?? []).map(({ attribute, opens }) => attribute && [attribute, opens])

const OPTIONS = ['message', 'level', 'debounce', 'code'] as const

function isSame(wanted: Rule, rule: Rule): boolean {
  return (
    (isBuiltIn(wanted) || (wanted.check === rule.check && wanted.schema === rule.schema)) &&
    isBuiltIn(wanted) === isBuiltIn(rule) &&
    isEqual(paramsOf(wanted), paramsOf(rule)) &&
    isEqual(wanted.links, rule.links) &&
    isEqual(gatesOf(wanted), gatesOf(rule)) &&
    // A warning can be overruled, so it never stands for a test that cannot.
    wanted.times === rule.times &&
    OPTIONS.every((option) => wanted[option] === undefined || isEqual(wanted[option], rule[option]))
  )
}

function describe(rule: Rule): string {
  const parts = [...(rule.links ?? []), ...paramsOf(rule).map(([, value]) => value)]
  const given = (['message', 'level', 'times', 'debounce'] as const).filter(
    (option) => rule[option] !== undefined,
  )
  if (given.length) parts.push(Object.fromEntries(given.map((option) => [option, rule[option]])))
  const call = `${nameOf(rule)}(${parts.map((part) => show(part)).join(', ')})`
  return (rule.gates ?? []).reduceRight(wrap, rule.params || parts.length ? call : nameOf(rule))
}

function nameOf({ code, schema, links, check }: Rule): string {
  if (schema) return `a ${schema['~standard'].vendor} schema`
  return code ?? (links ? 'linkedTo' : show(check))
}

const wrap = (test: string, { attribute }: Gate) =>
  attribute ? `when("${attribute}", …, ${test})` : `optional(${test})`
