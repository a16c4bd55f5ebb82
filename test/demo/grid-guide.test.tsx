/** Uses the short grid of docs/guides/editable-grid.md as it is printed. */
import { render, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { expect, onTestFinished, test, vi } from 'vitest'
import { isInRange, vetInput } from 'use-vet/core'
import { examples } from '../docs/pages'
import { importSource } from '../environments/import-source'

const { code } = examples.find(({ page }) => page === 'docs/guides/editable-grid.md')
const { PriceList } = await importSource(code)

test("the guide's grid saves a pasted column, and finds errors in rows that are not mounted", async () => {
  let sheet = {
    items: Array.from({ length: 100 }, (_, id) => ({ id: `${id}`, name: 'Leaf', price: 1 })),
  }
  const config = { tests: { 'items.*.price': [isInRange(0, 10)] } }
  vi.stubGlobal('fetch', async (_, { body }) => {
    const options = { permit: ['items'], partial: true }
    const { ok, errors, model } = await vetInput(sheet, JSON.parse(body), config, options)
    sheet = model
    return Response.json({ ok, errors }, { status: ok ? 200 : 422 })
  })
  // jsdom lays nothing out.
  vi.spyOn(Element.prototype, 'clientHeight', 'get').mockReturnValue(400)
  onTestFinished(() => void vi.unstubAllGlobals())

  const user = userEvent.setup({ delay: null })
  render(<PriceList sheet={sheet} />)
  await user.click(screen.getByLabelText('price, row 2'))
  await user.paste(`${'$2.50\r\n'.repeat(97)}free\r\n11\r\npast the end\r\n`)
  await waitFor(() => expect(sheet.items[97].price).toBe(2.5))
  expect(screen.queryByLabelText('price, row 99')).toBeNull()

  const found = []
  for (let turn = 0; turn < 2; turn++) {
    await user.click(screen.getByRole('button', { name: 'Go to an error' }))
    found.push(`${document.activeElement.name}: ${document.activeElement.value}`)
    await user.keyboard('{Escape}')
  }
  // Only the server refuses the second.
  expect(found.sort()).toEqual(['items.98.price: free', 'items.99.price: $11.00'])
  expect(sheet.items.slice(98).map(({ price }) => price)).toEqual([1, 1])
})
