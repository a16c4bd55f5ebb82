/** use-vet as it was at another commit, to measure beside the working tree. */
import { execFileSync } from 'node:child_process'
import { at } from './build.mjs'
import { inTemporaryFolder } from './folders.mjs'

const git = (...words) => execFileSync('git', words, { cwd: at('../..'), maxBuffer: Infinity })

/** The full hash of a commit, branch or tag. */
export function hashOf(name) {
  try {
    return String(git('rev-parse', '--verify', '--quiet', `${name}^{commit}`)).trim()
  } catch {
    throw new Error(`git knows no commit "${name}".`)
  }
}

/** Calls `work` with that commit as a contestant, whose `root` holds its source. */
export function withEarlier(hash, work) {
  return inTemporaryFolder((root) => {
    const input = git('archive', hash, 'src', 'package.json', 'tsconfig.json')
    execFileSync('tar', ['-xf', '-'], { cwd: root, input })
    return work({ id: 'earlier', file: 'use-vet', label: `use-vet at ${hash.slice(0, 7)}`, root })
  })
}
