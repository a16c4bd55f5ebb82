import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { ROOT, run, tool } from '../support/commands.js'

const MINUTES = 60_000
const folder = mkdtempSync(join(tmpdir(), 'use-vet-package-'))
const [repository, app] = [join(folder, 'repository'), join(folder, 'app')]
let tarball

const copy = (to, ...names) => {
  for (const name of names) cpSync(join(ROOT, name), join(to, name), { recursive: true })
}

function makeApp(path, files = {}) {
  mkdirSync(path)
  writeFileSync(join(path, 'package.json'), '{ "private": true, "type": "module" }')
  for (const [name, text] of Object.entries(files)) writeFileSync(join(path, name), text)
}

const install = (path, ...packages) => run(path, 'npm', 'install', '--prefer-offline', ...packages)

const MAIN_JOB = `
  const store = createVet({ lives: 3, status: 'normal' }, { tests: { lives: [isInRange(0, 99)] } })
  store.vetText('lives', '150')
  store.vet('status', 'fire')
  console.log(JSON.stringify([store.getState().model, store.getState().vetErrors]))`

async function expectMainJob(path, entry) {
  const programs = {
    module: `import { createVet, isInRange } from '${entry}'`,
    commonjs: `const { createVet, isInRange } = require('${entry}')`,
  }
  for (const [type, start] of Object.entries(programs)) {
    const output = await run(path, 'node', `--input-type=${type}`, '-e', start + MAIN_JOB)
    expect(JSON.parse(output)).toEqual([
      { lives: 3, status: 'fire' },
      { lives: ['Lives must be between 0 and 99.'] },
    ])
  }
}

// The app has the oldest React and TypeScript that the package supports.
beforeAll(async () => {
  tarball = join(
    folder,
    (await run(ROOT, 'npm', 'pack', '--pack-destination', folder)).trim().split('\n').at(-1),
  )
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  const shared = Object.entries(devDependencies)
    .filter(([name]) =>
      /^(vite|vitest|jsdom|zod|yup|valibot|dayjs|@testing-library\/.*)$/.test(name),
    )
    .map(([name, version]) => `${name}@${version}`)
  const compilerOptions = {
    strict: true,
    noEmit: true,
    jsx: 'react-jsx',
    target: 'es2022',
    module: 'nodenext',
    types: [],
  }
  makeApp(app, {
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['test/types'] }),
    'vitest.config.js': `export default { test: { environment: 'jsdom', testTimeout: 30000, setupFiles: ['test/support/jsdom.ts'] } }`,
  })
  await install(
    app,
    tarball,
    ...shared,
    'react@18',
    'react-dom@18',
    '@types/react@18',
    'typescript@5.4',
  )
  copy(app, 'test/types', 'test/react', 'test/dom', 'test/devtools', 'test/support')
}, 10 * MINUTES)

afterAll(() => rmSync(folder, { recursive: true, force: true }), MINUTES)

describe('the packed tarball', { timeout: 10 * MINUTES }, () => {
  test('does the main job as ESM and as CommonJS', () => expectMainJob(app, 'use-vet'))

  test('has devtools that know its stores, as ESM and as CommonJS', async () => {
    const program = `Promise.all(['react', 'react-dom/server', 'use-vet', 'use-vet/devtools'].map(load))
      .then(([{ createElement }, { renderToString }, { createVet }, { VetDevtools }]) =>
        console.log(renderToString(createElement(VetDevtools, { form: createVet({}) }))))`
    for (const load of ['import', 'require']) {
      const script = program.replace('load', `(name) => ${load}(name)`)
      expect(await run(app, 'node', '-e', script)).toContain('>Vet devtools</button>')
    }
  })

  test('passes the tests of the hooks, bindings and devtools on React 18', async () => {
    expect(await run(app, 'node', '-p', 'require("react").version')).toMatch(/^18\./)
    expect(await run(app, 'npx', 'vitest', 'run')).toMatch(/Tests +\d+ passed/)
  })

  test('passes the type tests on TypeScript 5.4', async () => {
    expect(await run(app, 'npx', 'tsc', '--version')).toMatch(/5\.4\./)
    expect(await run(app, 'npx', 'tsc')).toBe('')
  })

  test('is clean for publint and attw', async () => {
    expect(await run(folder, tool('publint'), 'run', tarball, '--strict')).toMatch(/All good/)
    expect(await run(folder, tool('attw'), tarball)).toMatch(/No problems found/)
  })

  test("has 'use client' on the hooks and components alone, and never imports react-dom", () => {
    const dist = join(app, 'node_modules/use-vet/dist')
    const files = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith('.js'))
    const having = (pattern) =>
      files.filter((file) => pattern.test(readFileSync(join(dist, file), 'utf8')))
    const marked = having(/^("use strict";\s*)?['"]use client['"]/)
    expect(marked.filter((file) => !/[\\/](react|devtools)[\\/]/.test(file))).toEqual([])
    expect(marked).toEqual(expect.arrayContaining(having(/(from |require\()['"]react['"]/)))
    expect(marked).toContain(join('cjs', 'react', 'use-vet.js'))
    expect(having(/['"]react-dom/)).toEqual([])
  })
})

test(
  'installs from a git URL, and its core runs without React',
  { timeout: 10 * MINUTES },
  async () => {
    copy(repository, 'src', 'package.json', 'package-lock.json', 'tsconfig.json', '.gitignore')
    await run(repository, 'git', 'init')
    await run(repository, 'git', 'add', '.')
    await run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      'commit',
      '-m',
      'Copy',
    )
    const server = join(folder, 'server')
    makeApp(server)
    await install(server, `git+${pathToFileURL(repository)}`)
    expect(readdirSync(join(server, 'node_modules'))).not.toContain('react')
    await expectMainJob(server, 'use-vet/core')
  },
)
