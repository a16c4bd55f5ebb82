import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { vi } from 'vitest'
import { serve } from '../support/browser.js'

/** Serves the demo as `npm start` does, with its records in a folder of their own. */
export async function serveDemo(folder = mkdtempSync(join(tmpdir(), 'use-vet-demo-'))) {
  vi.stubEnv('USE_VET_DEMO_DATA', folder)
  const { url, close } = await serve().finally(vi.unstubAllEnvs)
  const mario = async () => (await (await fetch(`${url}api/mario`)).json()).model
  const plan = async () => (await (await fetch(`${url}api/plan`)).json()).model
  return {
    url,
    folder,
    file: join(folder, 'mario.json'),
    /** What the server holds. */
    mario,
    plan,
    planFile: join(folder, 'plan.json'),
    async forget() {
      // Requests take turns, so the answers to these mean that no write is under way.
      for (const record of ['mario', 'plan']) await (await fetch(`${url}api/${record}`)).text()
      rmSync(folder, { recursive: true, force: true })
    },
    async close() {
      await close()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
