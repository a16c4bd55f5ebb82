import { findProgram } from '../programs'
import { missingOf, startDesktop } from './desktop'
import { launchWithPuppeteer } from './puppeteer'

const executablePath = findProgram('firefox-esr', 'firefox')

export const missing = executablePath ? missingOf() : missingOf('firefox')

const PREFERENCES = {
  'app.update.enabled': false,
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'browser.region.network.url': '',
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'extensions.systemAddon.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'toolkit.telemetry.enabled': false,
  // With this on, a window in the background believes that it has focus.
  'focusmanager.testmode': false,
}

export async function launch(programs, { locale, timeZone }, complain) {
  const { env, xdotool } = await startDesktop(programs)
  const options = {
    browser: 'firefox',
    executablePath,
    headless: false,
    env: { ...process.env, ...env, ...(timeZone && { TZ: timeZone }) },
    extraPrefsFirefox: PREFERENCES,
  }
  async function prepare(page) {
    const contexts = [page.mainFrame().browsingContext.id]
    await page.browser().connection.send('emulation.setLocaleOverride', { locale, contexts })
  }
  return { ...(await launchWithPuppeteer(options, prepare, complain)), xdotool }
}
