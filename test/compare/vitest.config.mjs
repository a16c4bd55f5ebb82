/** Plays one side of a comparison. `run.mjs` says which, through the environment. */
import { writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'

const at = (file) => fileURLToPath(new URL(file, import.meta.url))

const root = at('../..')
const { COMPARE_SOURCE: source, COMPARE_OUTPUT: output } = process.env

/** These run the library in another process, or count its work. */
const UNTRACEABLE = 'test/{bench,browser,docs,frameworks,growth,package}/**'

/** Saves what has failed, as messages by file and then by test. */
const failureReporter = {
  onTestRunEnd(modules, unhandled, reason) {
    if (reason === 'interrupted') return
    const failures = {}
    function note(file, test, [error] = []) {
      if (error) (failures[file] ??= {})[test] = error.message
    }
    for (const module of modules) {
      const file = relative(root, module.moduleId)
      note(file, '', module.errors())
      for (const test of module.children.allTests()) note(file, test.fullName, test.result().errors)
    }
    for (const error of unhandled) {
      note(relative(root, error.VITEST_TEST_PATH ?? root), '', [error])
    }
    writeFileSync(join(output, 'failures.json'), JSON.stringify(failures))
  },
}

const project = (name, include, setupFiles = []) => ({
  extends: true,
  test: {
    name,
    environment: name,
    include,
    exclude: ['**/node_modules/**', UNTRACEABLE],
    setupFiles: [at('tracing/setup.ts'), ...setupFiles],
  },
})

export default {
  root,
  resolve: {
    // A commit's source is in a folder that has no node_modules.
    dedupe: ['react', 'react-dom'],
    alias: [
      { find: /^use-vet$/, replacement: at('tracing/index.ts') },
      { find: /^use-vet\/core$/, replacement: at('tracing/core.ts') },
      { find: /^use-vet\/(testing|locales|devtools)$/, replacement: join(source, '$1/index.ts') },
      { find: /^compared(?=\/)/, replacement: source },
    ],
  },
  server: { fs: { allow: [root, source] } },
  test: {
    testTimeout: 120_000,
    reporters: [failureReporter],
    projects: [
      project('node', ['test/**/*.test.ts']),
      project(
        'jsdom',
        ['test/**/*.test.tsx', 'test/compare/pages/play.tsx'],
        ['test/support/jsdom.ts'],
      ),
    ],
  },
}
