/** Gives each test a trace and the same random numbers, and saves the traces of each file. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeEach } from 'vitest'
import { diceFor } from '../../saving/simulation/dice.js'
import { startTrace } from './trace.js'

const traces: Record<string, string[]> = {}
let file: string

beforeEach(({ task }) => {
  Math.random = diceFor(Number(process.env.COMPARE_SEED)).next
  file = task.file.name
  // Tests of the same name share a trace.
  traces[task.fullTestName] = startTrace(traces[task.fullTestName])
})

afterAll(() => {
  if (!file) return
  const packed = gzipSync(JSON.stringify(traces), { level: 1 })
  writeFileSync(join(process.env.COMPARE_OUTPUT, `${encodeURIComponent(file)}.gz`), packed)
})
