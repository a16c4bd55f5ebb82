/** Production builds, in memory. */
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'

/** A path from this folder. */
export const at = (file) => fileURLToPath(new URL(file, import.meta.url))

const ROOT = at('../..')

/** `root` is the folder whose `src` stands for use-vet. */
async function bundle(input, { root = ROOT, alias, isReadable = false, external }) {
  // Vite would otherwise take development React from a shell that has NODE_ENV set.
  process.env.NODE_ENV = 'production'
  const { output } = await build({
    configFile: false,
    root: at('.'),
    logLevel: 'error',
    oxc: { jsx: { runtime: 'automatic' } },
    resolve: {
      alias: { 'use-vet': join(root, 'src/index.ts'), ...alias },
      // The library's source would otherwise find the React of the main install.
      dedupe: ['react', 'react-dom'],
    },
    build: {
      write: false,
      minify: !isReadable,
      sourcemap: isReadable && 'hidden',
      modulePreload: false,
      rolldownOptions: { input, external, preserveEntrySignatures: 'strict' },
    },
  })
  const chunks = output.filter(({ type }) => type === 'chunk')
  if (chunks.length !== 1) throw new Error(`${input} built into ${chunks.length} scripts, not one.`)
  return chunks[0]
}

/** The `code` of a contestant's page. A readable one is not minified, and has a source `map`. */
export async function buildPage({ id, file = id, root }, { isReadable } = {}) {
  const alias = { contestant: at(`contestants/${file}.jsx`) }
  const { code, map, moduleIds } = await bundle(at('page/main.js'), { root, alias, isReadable })
  const reacts = moduleIds.filter((path) => /\/react\.(production|development)\.js$/.test(path))
  if (reacts.length !== 1 || reacts[0].endsWith('development.js')) {
    throw new Error(`Expected one production React in ${id}, and found: ${reacts.join(', ')}`)
  }
  return { code, map }
}

/** A library's small form, without React. */
export async function buildSmallForm({ id, file = id, root }) {
  return (await bundle(at(`small-forms/${file}.jsx`), { root, external: /^react(-dom)?($|\/)/ }))
    .code
}

/** `use-vet/core` as one readable module, with its source `map`. */
export function buildCore(root = ROOT) {
  return bundle(join(root, 'src/core.ts'), { root, isReadable: true })
}

/** All of `use-vet` as one readable module, without React. */
export function buildWithHooks(root = ROOT) {
  return bundle(join(root, 'src/index.ts'), { root, isReadable: true, external: /^react($|\/)/ })
}
