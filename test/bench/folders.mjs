/** Where a run keeps its files. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { at } from './build.mjs'

/** Calls `work` with a folder that is removed afterwards. */
export async function inTemporaryFolder(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'use-vet-bench-')))
  try {
    return await work(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** A path in the folder for results, which git ignores. */
export const outputAt = (name) => at(`dist/${name}`)

export function save(file, text) {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text)
  console.error(`wrote ${relative('.', file)}`)
}
