import { fileURLToPath } from 'node:url'
import { defineConfig, type TestUserConfig } from 'vitest/config'
import { demoApi } from './demo/server/plugin.js'

const at = (file: string) => fileURLToPath(new URL(file, import.meta.url))

const PACKAGE = 'test/package/{install,package}.test.ts'

const DEMO = 'test/browser/demo-*.test.ts'

/** These count what the source does or keeps, so each needs a process to itself. */
const COUNTS = ['test/growth/*.test.{ts,tsx}', 'test/core/{memory,subscriptions}.test.{ts,tsx}']

const IN_JSDOM = { environment: 'jsdom', setupFiles: ['test/support/jsdom.ts'] }

const project = (name: string, { exclude = [], ...test }: TestUserConfig) => ({
  extends: true as const,
  test: { name, root: at('.'), exclude: ['**/node_modules/**', ...exclude], ...test },
})

export default defineConfig({
  root: at('demo'),
  plugins: [demoApi()],
  // The example apps beside these pages have their own packages and builds.
  optimizeDeps: { entries: ['*.html'] },
  resolve: {
    alias: [
      { find: /^use-vet$/, replacement: at('src/index.ts') },
      { find: /^use-vet\/core$/, replacement: at('src/core.ts') },
      { find: /^use-vet\/(testing|locales|devtools)$/, replacement: at('src/$1/index.ts') },
    ],
  },
  test: {
    root: at('.'),
    testTimeout: 30_000,
    // By default Vitest leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      // A .tsx test gets jsdom. A .ts test runs in plain Node, which proves the core needs no DOM.
      // The files of each share their modules, as loading those anew takes longer than the tests.
      project('node', {
        include: ['test/**/*.test.ts'],
        exclude: ['test/browser/**', 'test/frameworks/**', PACKAGE, ...COUNTS],
        isolate: false,
      }),
      project('jsdom', {
        include: ['test/**/*.test.tsx'],
        exclude: ['test/frameworks/**', ...COUNTS],
        isolate: false,
        ...IN_JSDOM,
      }),
      project('counts', { include: COUNTS, ...IN_JSDOM }),

      // These are slow, or need more than Node: `npm run test:slow`.
      project('chromium', { include: ['test/browser/*.test.ts'], exclude: [DEMO] }),
      ...['firefox', 'webkit'].map((ENGINE) =>
        project(ENGINE, {
          include: ['test/browser/{cases*,form-action}.test.ts'],
          env: { ENGINE },
          testTimeout: 90_000,
        }),
      ),
      project('long', {
        include: [
          'test/promises/**/*.test.ts',
          'test/saving/{simulation,draft-excerpts,draft-rows,undo-drafts}.test.tsx',
        ],
        env: { LONG_RUNS: '1' },
        ...IN_JSDOM,
      }),
      project('demo', { include: [DEMO] }),
      project('package', { include: [PACKAGE] }),
      project('frameworks', { include: ['test/frameworks/*.test.ts'] }),
    ],
  },
})
