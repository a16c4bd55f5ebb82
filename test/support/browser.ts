import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium } from 'playwright-core'
import { createServer } from 'vite'
import { disableFeatures, executablePath } from './chromium.mjs'
import { describeUnless } from './skip'

/** `describe`, skipped where there is no browser. */
export const describeInBrowser = describeUnless(
  !executablePath && 'there is no Chromium or Chrome on PATH or in CHROME_BIN',
  'the tests in chromium',
)

export const launchBrowser = () => chromium.launch({ executablePath, args: [disableFeatures] })

/** Serves on a free loopback port with the project's own Vite config. */
export async function serve() {
  const cacheDir = mkdtempSync(join(tmpdir(), 'use-vet-vite-'))
  const server = await createServer({
    configFile: fileURLToPath(new URL('../../vite.config.ts', import.meta.url)),
    cacheDir,
    logLevel: 'error',
    // Bundled like any dependency: a page takes seconds to load the library's modules one by one.
    optimizeDeps: { include: ['use-vet', 'use-vet/core', 'use-vet/locales', 'use-vet/devtools'] },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  })
  await server.listen()
  return {
    server,
    url: server.resolvedUrls.local[0],
    async close() {
      await server.close()
      rmSync(cacheDir, { recursive: true, force: true })
    },
  }
}

/** What axe-core finds on a page, as one line for each violation. It leaves out `exclude`. */
export async function axeViolations(page, exclude = []) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8'))
  const { violations } = await page.evaluate((context) => window.axe.run(context), { exclude })
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(', ')}`)
}
