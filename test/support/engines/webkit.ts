/** WebKitGTK's MiniBrowser, over the WebDriver protocol. */
import { once } from 'node:events'
import { createServer } from 'node:net'
import { until } from '../until'
import { missingOf, startDesktop } from './desktop'

export const missing = missingOf('WebKitWebDriver')

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  ArrowLeft: '\uE012',
  ArrowDown: '\uE015',
}

const DOWN = { type: 'pointerDown', button: 0 }
const UP = { type: 'pointerUp', button: 0 }

const mouse = (...actions) => ({ type: 'pointer', id: 'mouse', actions })
const keyboard = (type, key) => ({
  type: 'key',
  id: 'keys',
  actions: [{ type, value: KEYS[key] ?? key }],
})

const STEPS = {
  move: ({ x, y }) => mouse({ type: 'pointerMove', x, y, duration: 0 }),
  down: () => mouse(DOWN),
  up: () => mouse(UP),
  doubleClick: ({ x, y }) => mouse({ type: 'pointerMove', x, y, duration: 0 }, DOWN, UP, DOWN, UP),
  keyDown: (key) => keyboard('keyDown', key),
  keyUp: (key) => keyboard('keyUp', key),
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export async function launch(programs, { locale, timeZone }) {
  const { env, xdotool } = await startDesktop(programs)
  const port = await freePort()
  programs.start('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], {
    ...env,
    ...(timeZone && { TZ: timeZone }),
    LC_ALL: `${locale.replace('-', '_')}.UTF-8`,
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  })

  async function request(method, path, body) {
    const url = `http://127.0.0.1:${port}${path}`
    const signal = AbortSignal.timeout(25_000)
    const response = await fetch(url, { method, body: JSON.stringify(body), signal }).catch(
      (cause) => {
        throw new Error(`No answer to ${method} ${path} ${JSON.stringify(body)}`, { cause })
      },
    )
    const { value } = await response.json()
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`)
    return value
  }

  await until(() => request('GET', '/status'))
  const args = ['--automation']
  const { sessionId } = await request('POST', '/session', {
    capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': { args } } },
  })
  const session = `/session/${sessionId}`
  let current

  return {
    xdotool,
    async newTab() {
      const { handle } = await request('POST', `${session}/window/new`, { type: 'window' })
      async function send(path, body, method = 'POST') {
        if (current !== handle) await request('POST', `${session}/window`, { handle })
        current = handle
        return request(method, session + path, body)
      }
      const run = (script) => send('/execute/sync', { script: `return ${script}`, args: [] })
      await send('/window/rect', { x: 0, y: 0, width: 1000, height: 800 })
      // A new window has focus in its address bar.
      await until(async () => {
        await xdotool('mousemove', 500, 500, 'click', 1, 'mousemove', 1270, 1010)
        return run('document.hasFocus()')
      })
      const window = await xdotool('getactivewindow')
      return {
        run,
        show: () => xdotool('windowactivate', window),
        goto: (url) => send('/url', { url }),
        act: (step, detail) => send('/actions', { actions: [STEPS[step](detail)] }),
        async upload(script, file, isInFrame) {
          if (isInFrame) await send('/frame', { id: 0 })
          const [element] = Object.values(await run(script))
          await send(`/element/${element}/value`, { text: file })
          await send('/frame', { id: null })
        },
        async close() {
          const [other] = await send('/window', undefined, 'DELETE')
          await request('POST', `${session}/window`, { handle: (current = other) })
        },
      }
    },
    close: () => request('DELETE', session),
  }
}
