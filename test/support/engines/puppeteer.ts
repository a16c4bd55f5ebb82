/** Chromium and Firefox. Playwright will not do here: it has every page believe that it has focus. */
export async function launchWithPuppeteer(options, prepare, complain) {
  const { launch } = await import('puppeteer-core')
  const browser = await launch({ defaultViewport: null, ...options })

  async function newTab(type) {
    const page = await browser.newPage({ type })
    page.on('pageerror', (error) => complain(error.message))
    page.on('console', (line) => line.type() === 'error' && complain(line.text()))
    await page.bringToFront()
    const steps = {
      move: ({ x, y }) => page.mouse.move(x, y),
      down: () => page.mouse.down(),
      up: () => page.mouse.up(),
      doubleClick: ({ x, y }) => page.mouse.click(x, y, { count: 2 }),
      tap: ({ x, y }) => page.touchscreen.tap(x, y),
      keyDown: (key) => page.keyboard.down(key),
      keyUp: (key) => page.keyboard.up(key),
    }
    return {
      ...(await prepare(page)),
      goto: (url) => page.goto(url),
      run: (script) => page.evaluate(script),
      act: (step, detail) => steps[step](detail),
      async upload(script, file, isInFrame) {
        const frame = isInFrame ? page.mainFrame().childFrames()[0] : page
        await (await frame.evaluateHandle(script)).uploadFile(file)
      },
      show: () => page.bringToFront(),
      close: () => page.close(),
    }
  }

  return { newTab, close: () => browser.close() }
}
