/** A test's own site: pages rendered on a server, and one script. */
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launch } from './driver'

/** In one file, because a page takes seconds to load the library's modules one by one. */
async function bundle(input, plugins) {
  const { output } = await build({
    configFile: fileURLToPath(new URL('../../vite.config.ts', import.meta.url)),
    logLevel: 'error',
    plugins,
    // Only React's development build reports hydration mismatches.
    define: { 'process.env.NODE_ENV': '"development"' },
    build: {
      write: false,
      minify: false,
      modulePreload: false,
      rolldownOptions: { input, output: { codeSplitting: false } },
    },
  })
  return output[0].code
}

/** Runs in the page, since WebKit's driver passes on no log. The request is over before the test is. */
function reportErrors() {
  function report(...parts) {
    const request = new XMLHttpRequest()
    request.open('POST', '/complaint', false)
    request.send(parts.join(' '))
  }
  console.error = report
  addEventListener('error', ({ message }) => report(message))
  addEventListener('unhandledrejection', ({ reason }) => report(reason))
}

export const SCRIPTS = `<script>(${reportErrors})()</script><script src="/client.js" type="module"></script>`

/**
 * Starts a server and a browser for the suite. `respond` answers requests for pages, which include
 * `SCRIPTS` to load `client`. Anything that a page logs as an error fails its test.
 */
export function startSite({ client, respond, plugins = [] }) {
  let server, browser, shared
  let opened = []
  let complaints = []
  const complain = (message) => complaints.push(message)

  const site = {
    url: '',
    xdotool: (...words) => browser.xdotool(...words),
    /** Opens another tab for the rest of the test. */
    async newTab() {
      const tab = await browser.newTab()
      opened.push(tab)
      return tab
    },
    /** Loads a page. A new browser costs more than a test does, so only other settings get one. */
    async open(path, settings = {}) {
      const own = Object.keys(settings).length > 0 && (await launch(settings, complain))
      if (own) opened.push(own)
      const tab = own ? await own.newTab() : shared
      await tab.goto(site.url + path)
      await tab.show()
      return tab
    },
  }

  beforeAll(async () => {
    const code = await bundle(client, plugins)
    server = createServer(async (request, response) => {
      if (request.url === '/complaint') return response.end(void complain(await text(request)))
      const isScript = request.url === '/client.js'
      response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`)
      if (isScript) response.setHeader('cache-control', 'max-age=3600').end(code)
      else await respond(request, response)
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    site.url = `http://127.0.0.1:${server.address().port}`
    browser = await launch({}, complain)
    shared = await browser.newTab()
  }, 120_000)

  afterEach(async () => {
    const [logged, toClose] = [complaints, opened]
    opened = []
    for (const one of toClose) await one.close()
    complaints = []
    expect(logged).toEqual([])
  }, 60_000)

  afterAll(async () => {
    server?.close().closeAllConnections()
    await browser?.close()
  }, 60_000)

  return site
}
