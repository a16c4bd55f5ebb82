import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']
const folders = (process.env.PATH ?? '').split(delimiter)

/** The browser of the tests and the benchmark, if there is one. */
export const executablePath = [
  process.env.CHROME_BIN,
  ...NAMES.flatMap((name) => folders.map((folder) => join(folder, name))),
].find((file) => file && existsSync(file))

// The address bar's popups are pages of their own, which load anew with each window and double its cost.
const POPUPS = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup']
const PRELOADS = [
  'InitialWebUI',
  'WebUIReloadButton',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
]
// The flag replaces Playwright's own, so it repeats what that turns off to keep a browser quiet and steady.
const CALLS_HOME = [
  'AimEnabled',
  'AutofillServerCommunication',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  'Translate',
]
const UPSETS_DRIVERS = [
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'PaintHolding',
]

/** The flag that turns off what the tests have no use for. */
export const disableFeatures = `--disable-features=${[POPUPS, PRELOADS, CALLS_HOME, UPSETS_DRIVERS].flat()}`
