/**
 * One way to drive Chromium, Firefox and WebKit. Each Vitest project names its engine in ENGINE.
 * All input is the browser's own, so events are trusted and focus is real.
 */
import { Programs } from './programs'
import { describeUnless } from './skip'
import { until } from './until'

export const ENGINE = process.env.ENGINE ?? 'chromium'

const engine = await import(`./engines/${ENGINE}.ts`)

/** `describe`, skipped where the engine is not installed. */
export const describeInEngine = describeUnless(engine.missing, `the tests in ${ENGINE}`)

/** A table for `test.each`, which declares a test only in the engines that can be made to do it. */
export const onlyIn = (...engines) => engines.filter((name) => name === ENGINE)

/** `settings` are `locale`, `timeZone` and `hasTouch`. `complain` hears the errors that pages log. */
export async function launch(settings = {}, complain = () => {}) {
  const programs = new Programs()
  try {
    const browser = await engine.launch(programs, { locale: 'en-US', ...settings }, complain)
    return {
      /** Real keys and a real pointer, in Firefox and WebKit. They reach what is outside the page. */
      xdotool: browser.xdotool,
      newTab: async () => new Tab(await browser.newTab('tab'), browser),
      close: () => browser.close().finally(() => programs.stop()),
    }
  } catch (error) {
    await programs.stop()
    throw error
  }
}

/** Runs in the page. It looks into shadow roots and frames too. */
function findIn(root, { selector, label, text }) {
  const labelsOf = (one) => [
    one.getAttribute('aria-label'),
    ...Array.from(one.labels ?? [], ({ textContent }) => textContent.trim()),
  ]
  for (const one of root.querySelectorAll(selector)) {
    if (label ? labelsOf(one).includes(label) : !text || one.textContent === text) return one
  }
  for (const one of root.querySelectorAll(':not(form)')) {
    const inner = one.shadowRoot ?? one.contentDocument
    const found = inner && findIn(inner, { selector, label, text })
    if (found) return found
  }
}

/** Runs in the page. Each protocol has its own idea of a Date, so values travel as JSON. */
function toJson(value) {
  return JSON.stringify(
    [value].filter((one) => one !== undefined),
    function (key, json) {
      return this[key] instanceof Date ? { $date: json } : json
    },
  )
}

const fromJson = (json) => JSON.parse(json, (_, one) => (one?.$date ? new Date(one.$date) : one))[0]

class Tab {
  #raw
  #browser
  #clicks = 0

  constructor(raw, browser) {
    this.#raw = raw
    this.#browser = browser
  }

  /** Sends a command of the DevTools protocol, in Chromium. */
  devtools = (method, parameters) => this.#raw.devtools(method, parameters)

  goto = (url) => this.#raw.goto(url)

  close = () => this.#raw.close()

  /** Runs a function in the page. Its parameters and its result are JSON, the result with Dates. */
  evaluate = (action, ...parameters) => this.#run(`(${action})(...${JSON.stringify(parameters)})`)

  async #run(script) {
    return fromJson(await this.#raw.run(`Promise.resolve(${script}).then(${toJson})`))
  }

  /** Lets the page paint, and the timers that are due run. */
  tick = () =>
    this.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))))

  #untilFocus = (hasFocus) =>
    until(async () => (await this.evaluate(() => document.hasFocus())) === hasFocus)

  /** Brings the tab to the front. */
  async show() {
    await this.#raw.show()
    await this.#untilFocus(true)
  }

  /** Goes to another window. Resolves to a function that comes back. */
  async switchWindow() {
    const { xdotool, newTab } = this.#browser
    // Without a desktop every window has focus, and only another tab takes it away.
    const other = xdotool ? void (await xdotool('set_desktop', 1)) : await newTab('tab')
    await this.#untilFocus(false)
    return async () => {
      await (other ? other.close() : xdotool('set_desktop', 0))
      await this.show()
    }
  }

  /** Presses keys in turn, such as `'Enter'` or `'Shift+Tab'`. */
  async press(...chords) {
    for (const chord of chords) {
      const keys = chord.split(/(?<=.)\+/)
      for (const key of keys) await this.#raw.act('keyDown', key)
      for (const key of keys.toReversed()) await this.#raw.act('keyUp', key)
    }
  }

  type = (text) => this.press(...text)

  mouse = {
    move: (point) => this.#raw.act('move', point),
    down: () => this.#raw.act('down'),
    up: () => this.#raw.act('up'),
  }

  /** Drags the selection from one point of the page to another. */
  async drag(from, to) {
    const { xdotool } = this.#browser
    const [left, top] = xdotool ? await this.#origin() : []
    // No protocol but Chromium's starts the system's drag and drop.
    const { move, down, up } = xdotool
      ? {
          move: ({ x, y }) => xdotool('mousemove', left + x, top + y),
          down: () => xdotool('mousedown', 1),
          up: () => xdotool('mouseup', 1),
        }
      : this.mouse
    await this.evaluate(() => {
      for (const type of ['dragover', 'dragend']) {
        addEventListener(type, ({ clientX, clientY }) => (window[type] = [clientX, clientY]), true)
      }
    })
    await move(from)
    await down()
    let moves = 0
    await until(async () => {
      await move({ x: to.x + (moves++ % 2), y: to.y })
      return this.evaluate(({ y }) => Math.abs(window.dragover?.[1] - y) < 3, to)
    })
    await up()
    await until(() => this.evaluate(() => window.dragend))
    await xdotool?.('mousemove', 1270, 1010)
  }

  /** Where the page's corner is on the screen. */
  async #origin() {
    await this.evaluate(() => {
      const note = (at) => (window.corner = [at.screenX - at.clientX, at.screenY - at.clientY])
      addEventListener('mousemove', note, { once: true })
    })
    let moves = 0
    return until(async () => {
      await this.#browser.xdotool('mousemove', 500 + (moves++ % 2), 500)
      return this.evaluate(() => window.corner)
    })
  }

  field = (label) => this.#locate({ selector: 'input,select,textarea', label })

  button = (text) => this.#locate({ selector: 'button', text })

  find = (selector, text) => this.#locate({ selector, text })

  /** An element, which each use looks for anew, and waits for. */
  #locate(query) {
    const script = `(${findIn})(document, ${JSON.stringify(query)})`
    const exists = () => until(() => this.#run(`!!${script}`))
    const evaluate = async (action) => (await exists()) && this.#run(`(${action})(${script})`)
    const box = () =>
      evaluate((element) => {
        const { x, y, width } = element.getBoundingClientRect()
        const frame = element.ownerDocument.defaultView.frameElement?.getBoundingClientRect()
        return { x: Math.round(x + (frame?.x ?? 0)), y: Math.round(y + (frame?.y ?? 0)), width }
      })
    // Two clicks on one spot would be a double click.
    const point = async () => {
      await until(() => evaluate((element) => !element.disabled))
      const { x, y, width } = await box()
      return { x: x + (width > 30 && this.#clicks++ % 2 ? 16 : 6), y: y + 7 }
    }
    return {
      exists,
      evaluate,
      box,
      point,
      value: () => evaluate((element) => element.value),
      text: () => evaluate((element) => element.textContent),
      focus: () => evaluate((element) => element.focus()),
      upload: async (file) => {
        const isInFrame = await evaluate((element) => element.ownerDocument !== document)
        await this.#raw.upload(script, file, isInFrame)
      },
      doubleClick: async () => this.#raw.act('doubleClick', await point()),
      tap: async () => this.#raw.act('tap', await point()),
      /** As with a hand, the page has time to change between the press and the release. */
      click: async () => {
        await this.mouse.move(await point())
        await this.mouse.down()
        await this.tick()
        await this.mouse.up()
      },
    }
  }
}
