import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { transformSync } from '@babel/core'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT, run, tool } from '../support/commands.js'
import { examples, pages } from './pages.js'

// The apps have their frameworks installed, so their own builds check these.
const copies = examples.filter(({ original }) => original)
const standalone = examples.filter(({ original }) => !original)

test.each(copies)('$page shows $original as it is', ({ original, code }) => {
  expect(code).toBe(readFileSync(join(ROOT, decodeURI(original)), 'utf8'))
})

test.each(['docs/nextjs.md', 'docs/react-router.md'])("all code in %s is its app's", (name) => {
  expect(copies.map(({ page }) => page)).toContain(name)
  expect(standalone.filter(({ page }) => page === name)).toEqual([])
})

test('every example compiles under strict TypeScript', { timeout: 300_000 }, async () => {
  expect(standalone.length).toBeGreaterThan(0)
  // Within the project, so that the examples find the packages that they import.
  mkdirSync(join(ROOT, 'node_modules/.cache'), { recursive: true })
  const folder = mkdtempSync(join(ROOT, 'node_modules/.cache/examples-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const { file, code } of standalone) writeFileSync(join(folder, file), code)
  // An app has its own copy of shadcn/ui, so the examples get the tests' stand-ins.
  const { paths } = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8')).compilerOptions
  paths['@/components/ui/*'] = ['test/kits/shadcn.tsx']
  for (const name in paths) paths[name] = paths[name].map((file) => join(ROOT, file))
  const config = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: { noUnusedLocals: false, moduleDetection: 'force', paths },
    files: standalone.map(({ file }) => file),
    include: [],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  expect(await run(folder, tool('tsc'))).toBe('')
})

const components = examples.filter(({ code }) =>
  /^(export (default )?)?function ([A-Z]|use[A-Z])/m.test(code),
)

test.each(components)('React Compiler compiles $file without bailing out', ({ file, code }) => {
  const events = []
  const logger = { logEvent: (_, event) => events.push(event) }
  transformSync(code, {
    filename: file,
    configFile: false,
    parserOpts: { plugins: ['typescript', 'jsx'] },
    plugins: [['babel-plugin-react-compiler', { logger }]],
  })
  // It leaves out a component that calls `useVirtualizer`, whatever else is in it.
  const isSkipped = ({ detail }) => /TanStack Virtual/.test(JSON.stringify(detail ?? ''))
  expect(events.filter((event) => event.kind !== 'CompileSuccess' && !isSkipped(event))).toEqual([])
  expect(events.length).toBeGreaterThan(0)
})

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

test.each(pages)('every link in $page leads somewhere', ({ page, text }) => {
  const links = [
    ...text.replace(/```[^]*?```/g, '').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ]
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(ROOT, dirname(page), decodeURI(file)) : join(ROOT, page)
    return (
      !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, 'utf8')).includes(anchor))
    )
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
