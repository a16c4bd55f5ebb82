/** Times the project's own TypeScript on the same forms in use-vet and react-hook-form. */
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { at } from './build.mjs'
import { median, rotate } from './statistics.mjs'
import { FORMS, MODELS } from './typed-forms.mjs'

const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'react-jsx',
  types: [],
  paths: { 'use-vet': ['./use-vet/index.d.ts'] },
}

function tsc(...flags) {
  const command = [at('../../node_modules/typescript/bin/tsc'), ...flags]
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' })
  if (status !== 0) throw new Error(`tsc ${flags.join(' ')} failed:\n${stdout}${stderr}`)
  return stdout
}

function writeProject(folder, id, model) {
  const name = `${id}-${model}`
  const project = join(folder, `${name}.json`)
  writeFileSync(join(folder, `${name}.tsx`), FORMS[id](MODELS[model]))
  writeFileSync(
    project,
    JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: [`${name}.tsx`] }),
  )
  return project
}

/** The checker's own time: starting up and parsing would be the same for both, and hide it. */
function check(project) {
  const report = tsc('-p', project, '--extendedDiagnostics', '--singleThreaded')
  const read = (label) => Number(report.match(new RegExp(`^${label}:\\s+([\\d.]+)`, 'm'))[1])
  return { ms: read('Check time') * 1000, instantiations: read('Instantiations') }
}

export function measureTypes({ contestants, rounds }) {
  // Here, the forms find this folder's packages, and git ignores them.
  mkdirSync(at('dist'), { recursive: true })
  const folder = mkdtempSync(at('dist/types-'))
  try {
    // An app checks against declarations, not against the library's source.
    tsc(
      '-p',
      at('../../src'),
      '--emitDeclarationOnly',
      '--noCheck',
      '--outDir',
      join(folder, 'use-vet'),
    )
    return Object.entries(MODELS).map(([model, { label }]) => {
      console.error(`types, ${label}`)
      const entries = contestants
        .filter(({ id }) => id in FORMS)
        .map((one) => ({ ...one, project: writeProject(folder, one.id, model), runs: [] }))
      for (let round = 0; round < rounds; round++) {
        for (const { project, runs } of rotate(entries, round)) runs.push(check(project))
      }
      const results = entries.map(({ runs, ...entry }) => ({
        id: entry.id,
        label: entry.label,
        ms: median(runs.map(({ ms }) => ms)),
        instantiations: runs[0].instantiations,
      }))
      return { label, results }
    })
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
