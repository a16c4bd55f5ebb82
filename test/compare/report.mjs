/** Prints the first difference of each test, with what has led to it. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'

/** One fault can show in hundreds of tests. The shortest stories are told, and the rest named. */
const MAX_STORIES = 10

/** The variables that set how many scenarios are played. */
export const SIZES = ['COMPARE_PAGES', 'PROMISE_RUNS', 'SIMULATION_RUNS']
  .filter((name) => process.env[name])
  .map((name) => `${name}=${process.env[name]} `)
  .join('')

const keysOf = (...objects) => Object.keys(Object.assign({}, ...objects))
const subjectOf = (line) => line?.split(' ', 1)[0]
const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`

function sideAt(folder) {
  const failures = JSON.parse(readFileSync(join(folder, 'failures.json')))
  const packed = readdirSync(folder).filter((name) => name.endsWith('.gz'))
  return {
    files: [...packed.map((name) => decodeURIComponent(name.slice(0, -3))), ...keysOf(failures)],
    read(file) {
      const path = join(folder, `${encodeURIComponent(file)}.gz`)
      const traces = existsSync(path) ? JSON.parse(gunzipSync(readFileSync(path))) : {}
      return { traces, failures: failures[file] ?? {} }
    },
  }
}

/** The lines up to the first difference, from the making of its store or its page. */
function storyOf(before = [], after = []) {
  let at = before.findIndex((line, index) => line !== after[index])
  if (at < 0 && before.length === after.length) return undefined
  if (at < 0) at = before.length
  // Where one side has gone on to a new store, the other side's line says whose story it is.
  const subjects = [before[at], after[at]].map(subjectOf)
  const start = before.findIndex(
    (line) => line.startsWith('page') || subjects.includes(subjectOf(line)),
  )
  const marked = (mark, lines) =>
    (lines.length > at ? lines.slice(at, at + 3) : ['(the trace ends)']).map(
      (line) => `${mark} ${line}`,
    )
  return [
    ...before.slice(start < 0 ? at : start, at).map((line) => `  ${line}`),
    ...marked('-', before),
    ...marked('+', after),
  ]
}

/** Returns whether something was traced, and nothing differs. */
export function report({ before, after, commit, seed }) {
  const sides = [before, after].map(sideAt)
  const differences = []
  let [tests, lines] = [0, 0]

  for (const file of new Set(sides.flatMap(({ files }) => files).sort())) {
    const [old, now] = sides.map((side) => side.read(file))
    for (const test of keysOf(old.traces, now.traces, old.failures, now.failures)) {
      const story = storyOf(old.traces[test], now.traces[test]) ?? []
      const [failed, fails] = [old.failures[test], now.failures[test]]
      if (failed !== undefined && fails !== undefined) {
        console.log(`Fails on both sides: ${file} > ${test}\n  ${fails.split('\n')[0]}`)
      } else if (failed !== undefined) story.push(`Fails on ${commit} alone: ${failed}`)
      else if (fails !== undefined) story.push(`Fails on the working tree alone: ${fails}`)
      if (story.length) differences.push({ file, test, story })
      if (now.traces[test]?.length) tests++
      lines += now.traces[test]?.length ?? 0
    }
  }

  differences.sort((a, b) => a.story.length - b.story.length)
  for (const [index, { file, test, story }] of differences.entries()) {
    const only = test && ` --test ${quoted(test)}`
    if (index < MAX_STORIES) {
      console.log(`\n${file} > ${test}\n(- is ${commit}, + is the working tree)`)
      console.log(story.join('\n'))
    }
    console.log(`Repeat: ${SIZES}npm run compare -- ${commit} --seed ${seed} ${file}${only}`)
  }
  const summary = `${tests} tests traced in ${lines} lines, ${differences.length} differ`
  console.log(`Seed ${seed}: ${lines ? summary : 'nothing was traced'}.`)
  return lines > 0 && !differences.length
}
