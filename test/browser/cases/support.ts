import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { startSite } from '../../support/site'
import { until } from '../../support/until'
import { render } from './server'

export const HOOKS = ['useVet', 'useVetField']

/** Starts the site of the scenes. Returns a function that opens one. */
export function startCases() {
  let posts = []
  const site = startSite({
    client: fileURLToPath(new URL('client.tsx', import.meta.url)),
    async respond(request, response) {
      if (request.method === 'POST') posts.push(await text(request))
      response.end(render(Object.fromEntries(new URLSearchParams(request.url.split('?')[1]))))
    },
  })

  /** Opens a scene's server-rendered HTML, and hydrates it unless it `waits`. */
  return async function open(name, hook, { waits = false, ...settings } = {}) {
    posts = []
    const tab = await site.open(`/page?name=${name}&hook=${hook}`, settings)
    await until(() => tab.evaluate(() => !!window.hydrate))
    const hydrate = () => tab.evaluate((props) => window.hydrate(props), { name, hook })
    if (!waits) await hydrate()

    return {
      site,
      tab,
      hydrate,
      field: tab.field,
      button: tab.button,
      /** The bodies of the native submits that have reached the server. */
      posts: () => posts,
      state: (key) => tab.evaluate((part) => window.store.getState()[part], key),
      events: () => tab.evaluate(() => window.events),
      focused: () => tab.evaluate(() => document.activeElement.name),
      errors: () =>
        tab.evaluate(() =>
          Array.from(document.querySelectorAll('[aria-live]'), (one) => one.textContent).filter(
            Boolean,
          ),
        ),
      /** What a native submit would send. */
      shown: () => tab.evaluate(() => `${new URLSearchParams(new FormData(document.forms[0]))}`),
      async retype(label, typed, ...keys) {
        await tab.field(label).click()
        await tab.field(label).evaluate((input) => input.select())
        await tab.press(...typed, ...keys)
      },
    }
  }
}
