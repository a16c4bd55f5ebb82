import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { findProgram, printed } from '../programs'
import { until } from '../until'

/** Why a browser cannot run on a desktop here, if it cannot. */
export function missingOf(...needs) {
  const absent = [...needs, 'Xvfb', 'openbox', 'xdotool'].filter((name) => !findProgram(name))
  return absent.length > 0 && `there is no ${absent.join(' or ')} on PATH`
}

/** An X display with a window manager, where windows gain and lose focus as a user's do. */
export async function startDesktop(programs) {
  const screen = programs.start('Xvfb', [
    '-displayfd',
    '1',
    '-noreset',
    '-screen',
    '0',
    '1280x1024x24',
  ])
  const home = programs.folder
  const env = {
    DISPLAY: `:${await printed(screen.stdout, /(\d+)\n/)}`,
    WAYLAND_DISPLAY: '',
    GDK_BACKEND: 'x11',
    NO_AT_BRIDGE: '1',
    XDG_CACHE_HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
  }
  async function xdotool(...words) {
    const options = { env: { ...process.env, ...env } }
    return (await promisify(execFile)('xdotool', words.map(String), options)).stdout.trim()
  }
  programs.start('openbox', [], env)
  await until(() => xdotool('get_num_desktops'))
  return { env, xdotool }
}
