import { mkdirSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { eventually, setUpDemo } from '../demo/visit.js'
import { describeInBrowser } from '../support/browser.js'

const LIVES = 'Number of lives'

/** The request log, oldest first. */
async function requests(user) {
  const entries = user.byRole('list', 'Requests, newest first').getByRole('listitem')
  return (await entries.allTextContents()).toReversed()
}

/** Playwright keeps every tab focused, so the event that a real switch of tabs sends is made here. */
async function returnTo({ page }) {
  await page.bringToFront()
  await page.evaluate(() => window.dispatchEvent(new Event('focus')))
}

describeInBrowser('the Mario page and its server', () => {
  const demo = setUpDemo()

  test('after a reload, fire is saved and 150 still waits beside its error', async () => {
    const user = await demo.visit()
    await user.enter(LIVES, '150')
    await user.byRole('radio', 'fire').check()
    await eventually(() => requests(user)).toEqual([
      'GET /api/mario 200',
      'PATCH {"status":"fire"} 200',
    ])
    await user.page.reload()

    await eventually(() => user.errorOf(LIVES)).toBe('Number of lives must be between 0 and 99.')
    expect(await user.field(LIVES).inputValue()).toBe('150')
    expect(await user.byRole('radio', 'fire').isChecked()).toBe(true)
    expect([await user.statusOf(LIVES), await user.statusOf('Status')]).toEqual(['Draft', 'Saved'])
    expect(await demo.server.mario()).toMatchObject({ lives: 3, status: 'fire' })
  })

  test('text that is typed when the tab closes reaches the server', async () => {
    const user = await demo.visit()
    await user.type(LIVES, '42')
    expect((await demo.server.mario()).lives).toBe(3)
    await Promise.all([user.page.waitForEvent('close'), user.page.close({ runBeforeUnload: true })])
    await eventually(demo.server.mario).toMatchObject({ lives: 42 })
  })

  test('edits made offline are saved on coming back', async () => {
    const user = await demo.visit()
    await user.page.context().setOffline(true)
    await user.enter(LIVES, '7')
    await user.byRole('radio', 'super').check()
    await user.page.getByText('The server cannot be reached.').waitFor()
    await eventually(() => user.statusOf('Status')).toBe('Not saved')
    expect(await demo.server.mario()).toMatchObject({ lives: 3, status: 'normal' })

    await user.page.context().setOffline(false)
    await eventually(demo.server.mario).toMatchObject({ lives: 7, status: 'super' })
    await eventually(() => user.statusOf(LIVES)).toBe('Saved')
  })

  test('a second tab’s changes arrive on focus, and leave typed text and its caret alone', async () => {
    const first = await demo.visit()
    await first.type('Email', 'jump@example')
    await first.page.keyboard.press('ArrowLeft')

    const second = await demo.openTab(first.page.context())
    await second.enter(LIVES, '9')
    await second.enter('Email', 'second@example.com')
    await eventually(demo.server.mario).toMatchObject({ lives: 9, email: 'second@example.com' })

    await returnTo(first)
    await eventually(() => first.field(LIVES).inputValue()).toBe('9')
    expect(
      await first.field('Email').evaluate((input) => [input.value, input.selectionStart]),
    ).toEqual(['jump@example', 11])
    expect(await first.statusOf('Email')).toBe('Changed elsewhere')

    await first.page.keyboard.press('End')
    await first.page.keyboard.type('.org\n')
    await first.press('Keep mine: jump@example.org')
    await eventually(demo.server.mario).toMatchObject({ lives: 9, email: 'jump@example.org' })
    await returnTo(second)
    await eventually(() => second.field('Email').inputValue()).toBe('jump@example.org')
  })

  test('a late answer to a refresh does not undo a newer save', async () => {
    const user = await demo.visit()
    let deliver
    await user.page.route(
      '**/api/mario*',
      async (route) => {
        const response = await route.fetch()
        deliver = () => route.fulfill({ response })
      },
      { times: 1 },
    )
    await returnTo(user)
    await eventually(() => deliver).toBeDefined()
    await user.enter(LIVES, '8')
    await user.page.getByText('All commits saved').waitFor()

    await deliver()
    await eventually(() => requests(user)).not.toContain('GET /api/mario …')
    await user.enter('Handle', 'jumpman')
    await eventually(() => user.state('model')).toContain('handle: "jumpman"')
    expect(await user.state('model')).toContain('lives: 8')
  })

  test('a handle that the server refuses becomes a draft, and survives a reload', async () => {
    const user = await demo.visit()
    await user.enter('Handle', 'luigi')
    await user.enter(LIVES, '5')
    await eventually(() => user.errorOf('Handle')).toBe('Handle is already taken.')
    expect(await user.state('model')).toContain('handle: "mario" "luigi" kept out')
    await eventually(demo.server.mario).toMatchObject({ handle: 'mario', lives: 5 })

    await user.page.reload()
    await eventually(() => user.errorOf('Handle')).toBe('Handle is already taken.')
    expect(await user.field('Handle').inputValue()).toBe('luigi')
  })

  test('undo and redo are saved too', async () => {
    const user = await demo.visit()
    await user.enter(LIVES, '5')
    await user.byRole('radio', 'racoon').check()
    await eventually(demo.server.mario).toMatchObject({ lives: 5, status: 'racoon' })

    await user.press('Undo')
    await user.press('Undo')
    await eventually(demo.server.mario).toMatchObject({ lives: 3, status: 'normal' })
    expect(await user.field(LIVES).inputValue()).toBe('3')
    await user.press('Redo')
    await eventually(demo.server.mario).toMatchObject({ lives: 5, status: 'normal' })
  })

  test('with a slow server, only the edited field shows that it is being saved', async () => {
    const user = await demo.visit()
    await user.byRole('switch', 'Slow').check()
    // The delay is the server's. This only keeps its reply back for as long as the test looks.
    const request = new Promise((resolve) => user.page.route('**/api/mario?*fault=slow', resolve))
    await user.enter(LIVES, '6')
    const route = await request
    expect([await user.statusOf(LIVES), await user.statusOf('Email')]).toEqual(['Saving', 'Saved'])
    expect(await requests(user)).toContain('PATCH {"lives":6} …')

    await route.continue()
    await eventually(() => user.statusOf(LIVES)).toBe('Saved')
    expect((await demo.server.mario()).lives).toBe(6)
  })

  test('with a failing server a change is tried again, and saved once the server is back', async () => {
    const user = await demo.visit()
    await user.byRole('switch', 'Failing').check()
    await user.enter(LIVES, '6')
    await eventually(async () => (await requests(user)).slice(1, 3)).toEqual(
      Array(2).fill('PATCH {"lives":6} 503'),
    )
    await eventually(() => user.statusOf(LIVES)).toBe('Not saved')
    expect((await demo.server.mario()).lives).toBe(3)

    await user.byRole('switch', 'Failing').uncheck()
    await eventually(() => user.statusOf(LIVES)).toBe('Saved')
    expect((await demo.server.mario()).lives).toBe(6)
  })

  test('a damaged file is named on the page', async () => {
    mkdirSync(demo.server.folder, { recursive: true })
    writeFileSync(demo.server.file, '{')
    const { page } = await demo.visit()
    expect(await page.getByRole('main').innerText()).toContain('mario.json is damaged')
  })
})
