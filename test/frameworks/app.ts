import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { ROOT, run } from '../support/commands.js'
import { Visit } from './visit.js'

const MINUTES = 60_000
const GENERATED = ['node_modules', '.next', '.react-router', 'build']

process.env.NEXT_TELEMETRY_DISABLED = '1'

/** Packs a copy, as packing rebuilds `dist`. `USE_VET_TARBALL` names a tarball to test instead. */
async function pack(folder) {
  if (process.env.USE_VET_TARBALL) return resolve(process.env.USE_VET_TARBALL)
  for (const name of ['src', 'package.json', 'tsconfig.json']) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true })
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction')
  return join(folder, (await run(folder, 'npm', 'pack')).trim().split('\n').at(-1))
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Builds an app for production, and serves it to the tests of a suite with `node ...command`. */
export function serveApp(name, ...command) {
  let temporary, server, ended, browser, baseURL
  const app = {
    folder: '',

    /** Opens a page in a browser profile of its own, which closes with the test. */
    async visit(path, options) {
      const context = await browser.newContext({ baseURL, ...options })
      context.setDefaultTimeout(20_000)
      onTestFinished(() => context.close())
      return Visit.open(context, path, options)
    },
  }

  beforeAll(async () => {
    temporary = mkdtempSync(join(tmpdir(), `use-vet-${name}-`))
    const cwd = (app.folder = join(temporary, 'app'))
    const tarball = await pack(join(temporary, 'library'))
    const filter = (path) => !GENERATED.includes(basename(path))
    cpSync(join(ROOT, 'demo', name), cwd, { recursive: true, filter })
    const quietly = ['--prefer-offline', '--no-audit', '--no-fund']
    await run(cwd, 'npm', 'ci', ...quietly)
    await run(cwd, 'npm', 'install', '--no-save', ...quietly, tarball)
    await run(cwd, 'npm', 'run', 'build')

    const port = await freePort()
    baseURL = `http://127.0.0.1:${port}`
    const env = { ...process.env, NODE_ENV: 'production', HOST: '127.0.0.1', PORT: String(port) }
    server = spawn(process.execPath, command, { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] })
    ended = once(server, 'exit')
    await vi.waitFor(() => fetch(baseURL), MINUTES)
    browser = await launchBrowser()
  }, 10 * MINUTES)

  afterAll(async () => {
    await browser?.close()
    server?.kill('SIGKILL')
    await ended
    rmSync(temporary, { recursive: true, force: true })
  }, MINUTES)

  return app
}
