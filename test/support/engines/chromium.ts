import { disableFeatures, executablePath } from '../chromium.mjs'
import { launchWithPuppeteer } from './puppeteer'

export const missing = !executablePath && 'there is no Chromium or Chrome on PATH or in CHROME_BIN'

const args = [
  disableFeatures,
  '--disable-gpu',
  '--disable-quic',
  '--disable-component-update',
  '--window-size=1000,800',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]

export function launch(_, { locale, timeZone, hasTouch }, complain) {
  async function prepare(page) {
    const session = await page.createCDPSession()
    const devtools = (method, parameters) => session.send(method, parameters)
    await devtools('Emulation.setLocaleOverride', { locale })
    if (timeZone) await devtools('Emulation.setTimezoneOverride', { timezoneId: timeZone })
    if (hasTouch) await devtools('Emulation.setTouchEmulationEnabled', { enabled: true })
    return { devtools }
  }
  // A date input orders its parts by the browser's own language.
  const env = { ...process.env, LANGUAGE: 'en_US' }
  return launchWithPuppeteer(
    { executablePath, args: [...args], env, pipe: true },
    prepare,
    complain,
  )
}
