import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'vite'
import type * as Api from './api.js'
import { RecordFile } from './record-file.js'

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

/** Serves the demo's API under /api. Its records are kept in demo/.data, or in `USE_VET_DEMO_DATA`. */
export function demoApi(): Plugin {
  return {
    name: 'demo-api',
    configureServer(server) {
      const folder = resolve(process.env.USE_VET_DEMO_DATA || at('../.data'))
      const files = {
        mario: new RecordFile(join(folder, 'mario.json')),
        plan: new RecordFile(join(folder, 'plan.json')),
      }
      server.middlewares.use('/api', (request, response, next) => {
        // Loaded through Vite, so that 'use-vet' resolves as it does for the pages.
        const api = server.ssrLoadModule(at('api.ts')) as Promise<typeof Api>
        api.then(({ handle }) => handle(request, response, files)).catch(next)
      })
    },
  }
}
