/** The pages of the manual, and the code on them. */
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const root = join(import.meta.dirname, '../..')
const inDocs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })

export const pages = ['README.md', ...inDocs.map((name) => `docs/${name.replaceAll('\\', '/')}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }))

/** A code block, and the link to a file of an app that may stand above it. */
const BLOCK =
  /(?:^\[`.*`\]\((?:\.\.\/)+(demo\/(?:next|react-router)\/.*)\)\n\n)?^```(tsx?)\n([^]*?)^```/gm

/** Each is named for its page and the line that it starts on. */
export const examples = pages.flatMap(({ page, text }) =>
  [...text.matchAll(BLOCK)].map(({ 1: original, 2: language, 3: code, index }) => ({
    file: `${page.replace(/\W/g, '-')}-${text.slice(0, index).split('\n').length}.${language}`,
    page,
    original,
    code,
  })),
)
