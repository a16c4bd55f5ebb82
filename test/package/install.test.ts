/** Follows the install commands as they are printed, from a fresh copy of the repository. */
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT, run } from '../support/commands.js'

/** The first two lines of a page's first shell block, without their comments. */
function commandsIn(page) {
  const [, block] = /^```sh\n([^]*?)^```/m.exec(readFileSync(join(ROOT, page), 'utf8'))
  return block.split('\n', 2).map((line) => line.replace(/ +#.*/, ''))
}

test("the README's commands install a package that works", { timeout: 600_000 }, async () => {
  const [pack, install] = commandsIn('README.md')
  expect(commandsIn('docs/getting-started.md')).toEqual([pack, install])

  const folder = mkdtempSync(join(tmpdir(), 'use-vet-install-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }), 60_000)
  const [clone, app] = [join(folder, 'use-vet'), join(folder, 'app')]
  for (const name of ['src', 'package.json', 'package-lock.json', 'tsconfig.json', '.npmrc']) {
    cpSync(join(ROOT, name), join(clone, name), { recursive: true })
  }
  mkdirSync(app)
  const dependencies = { react: '19', 'react-dom': '19' }
  writeFileSync(join(app, 'package.json'), JSON.stringify({ type: 'module', dependencies }))

  await run(clone, 'sh', '-c', pack)
  await run(app, 'sh', '-c', install)

  const program = `
    import { createElement } from 'react'
    import { renderToString } from 'react-dom/server'
    import { useVet } from 'use-vet'
    const Lives = () => createElement('input', useVet({ lives: 3 }).inputProps('lives'))
    console.log(renderToString(createElement(Lives)))`
  writeFileSync(join(app, 'main.js'), program)
  expect(await run(app, 'node', 'main.js')).toMatch(/<input .*name="lives".* value="3"/)
})
