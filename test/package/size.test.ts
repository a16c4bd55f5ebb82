/** Bytes, which unlike times are the same on every machine. The forms are built as an app's are. */
import { join, relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ROOT } from '../support/commands.js'

const SOURCE = join(ROOT, 'src')

const from = (file) => `from ${JSON.stringify(join(SOURCE, file))}`

const bundle = (...names) => bundleOf(`export { ${names} } ${from('index.ts')}`)

async function bundleOf(source) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? source : null),
  }
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [entry],
    build: {
      write: false,
      rolldownOptions: {
        input: 'entry',
        external: /^react(\/|$)/,
        preserveEntrySignatures: 'strict',
      },
    },
  })
  const [{ code, modules }] = output
  const files = Object.keys(modules)
    .filter((file) => modules[file].renderedLength)
    .map((file) => relative(SOURCE, file).replaceAll('\\', '/'))
  return { code, files, bytes: gzipSync(code, { level: 9 }).length }
}

test('two hooks and two tests stay in budget, and bring no other feature', async () => {
  const { bytes, files, code } = await bundle(
    'useVetForm',
    'useVetField',
    'isNotEmpty',
    'hasLengthInRange',
  )
  expect(bytes).toBeLessThan(46_000)
  expect(files).toContain('react/use-vet-field.ts')
  const others = /^(saving|server|models|links)\/|as-date|as-list|lists|wrappers|vet-object|control/
  expect(files.filter((file) => others.test(file))).toEqual([])
  expect(code).not.toContain('isEmailAddress')
})

test.each([
  ['useAutosave', 'autosave'],
  ['useUndo', 'undo'],
  ['useDraftStorage', 'draft-storage'],
])('%s brings no other way of saving', async (hook, own) => {
  const { files } = await bundle(hook)
  const features = files.flatMap(
    (file) => file.match(/^saving\/(autosave|undo|draft-storage)\.ts/)?.[1] ?? [],
  )
  expect(features).toEqual([own])
})

test('a store brings neither React nor the DOM', async () => {
  const { files, code } = await bundle('createVet')
  expect(files.filter((file) => /^(react|dom)\//.test(file))).toEqual([])
  expect(code).not.toMatch(/["'`]react["'`]/)
})

test('nothing of the devtools comes with all that use-vet exports', async () => {
  const { files } = await bundle(...Object.keys(await import('use-vet')))
  expect(files).toContain('saving/autosave.ts')
  expect(files.filter((file) => file.startsWith('devtools/'))).toEqual([])
})

test.each([
  ['PROD', true],
  ['DEV', false],
])('in a production build, devtools behind import.meta.env.%s stay: %s', async (flag, stay) => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => vi.unstubAllEnvs())
  const { files } = await bundleOf(`import { VetDevtools } ${from('devtools/index.ts')}
    export const tools = (form) => import.meta.env.${flag} && VetDevtools({ form })`)
  expect(files.some((file) => file.startsWith('devtools/'))).toBe(stay)
})
