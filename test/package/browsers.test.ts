/** The built code against the oldest browsers that the README names. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { ROOT } from '../support/commands.js'

const read = (file) => readFileSync(join(ROOT, file), 'utf8')
const ENTRIES = Object.values(JSON.parse(read('tsconfig.json')).compilerOptions.paths).flat()

/** The compiler refuses what came after ES2022, but knows the whole of today's DOM. */
const NEWER_DOM =
  /AbortSignal\.(any|timeout)|\.(requestSubmit|checkVisibility|showPicker)\(|requestIdleCallback|URL\.(canParse|parse)|structuredClone/

async function builtFor(target) {
  const input = ENTRIES.map((file) => join(ROOT, file))
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      minify: false,
      target,
      rolldownOptions: { input, external: /^react/, preserveEntrySignatures: 'strict' },
    },
  })
  return output.map(({ code }) => code).join('\n')
}

test('the built code runs in Safari 15.4, Chrome 93 and Firefox 92', async () => {
  expect(read('README.md')).toContain('Safari 15.4, Chrome 93 or Firefox 92')
  const code = await builtFor('es2022')
  expect(code).toContain('function createVet')
  // No syntax has had to be rewritten for ES2022.
  expect(code === (await builtFor('esnext'))).toBe(true)
  // They have all of that but static blocks and lookbehinds. Either stops a whole module from loading.
  expect(code.match(/.*(\bstatic \{|\(\?<[=!]).*/)?.[0]).toBeUndefined()
  expect(code.match(NEWER_DOM)?.[0]).toBeUndefined()
})
