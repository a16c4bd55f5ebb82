/** Runs the recipes of docs/component-kits.md as they are printed. */
import { render } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { vi } from 'vitest'
import { createVet } from 'use-vet'
import { importSource } from '../environments/import-source'

const page = readFileSync(join(import.meta.dirname, '../../docs/component-kits.md'), 'utf8')
const blocks = page.split(/^```(?:tsx?)?$/m)
const STAND_INS = JSON.stringify(join(import.meta.dirname, 'shadcn.tsx'))

/** Imports the code block that exports this name. */
export function recipe(name) {
  const code = blocks.find((block) => new RegExp(`^export \\w+ ${name}\\b`, 'm').test(block))
  return importSource(code.replace(/'@\/components\/ui\/\w+'/g, STAND_INS))
}

// Radix uses these, and jsdom lacks them.
Object.assign(Element.prototype, { hasPointerCapture: () => false, scrollIntoView() {} })
globalThis.ResizeObserver = class {
  observe() {}
  unobserve() {}
  disconnect() {}
}

/** Puts a recipe in a form with a Save button. `commits` gets the model after each commit. */
export function mount(Recipe, initial, tests, config = {}) {
  const commits = []
  const model = () => store.getState().model
  const store = createVet(initial, { tests, onCommit: () => commits.push(model()), ...config })
  const onValid = vi.fn()
  render(
    <form onSubmit={store.handleSubmit(onValid)}>
      <Recipe form={store} />
      <button>Save</button>
    </form>,
  )
  return { store, onValid, commits, model, user: userEvent.setup() }
}
