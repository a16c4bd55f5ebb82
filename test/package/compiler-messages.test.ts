/** What the compiler says of the usual mistakes. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT, run, tool } from '../support/commands.js'

const MISTAKES = `import { useVetField, useVetForm, useVetList } from 'use-vet'
const form = useVetForm({ title: '', items: [{ name: '' }] })
useVetField(form, 'titel')
useVetList(form, 'title')
`

test(
  'a wrong attribute is named beside its model, and a non-list beside the lists',
  { timeout: 120_000 },
  async () => {
    // Within the project, where it finds React's types.
    mkdirSync(join(ROOT, 'node_modules/.cache'), { recursive: true })
    const folder = mkdtempSync(join(ROOT, 'node_modules/.cache/mistakes-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const config = { extends: join(ROOT, 'tsconfig.json'), files: ['mistakes.ts'], include: [] }
    writeFileSync(join(folder, 'mistakes.ts'), MISTAKES)
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))

    const said = await run(folder, tool('tsc')).catch(String)
    expect(said).toMatch(/'"titel"' is not assignable to parameter of type 'Attribute<\{ title: /)
    expect(said).toMatch(/'"title"' is not assignable to parameter of type '"items"'/)
  },
)
