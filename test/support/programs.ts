import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

/** The first of these programs that is on PATH. */
export const findProgram = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((path) => join(path, name)))
    .find((file) => existsSync(file))

/** The programs that one browser needs, and a folder for what they write. They end together. */
export class Programs {
  folder = mkdtempSync(join(tmpdir(), 'use-vet-browser-'))
  #running = []

  start(command, parameters, env) {
    const child = spawn(command, parameters, { env: { ...process.env, ...env } })
    child.stdout.resume()
    child.stderr.resume()
    this.#running.unshift({ child, ended: once(child, 'exit') })
    return child
  }

  async stop() {
    for (const { child, ended } of this.#running.splice(0)) {
      child.kill()
      await ended
    }
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 })
  }
}

/** Resolves to the pattern's first group, once a program has printed it. */
export const printed = (stream, pattern) =>
  new Promise((resolve, reject) => {
    let output = ''
    stream.on('data', function read(chunk) {
      const match = pattern.exec((output += chunk))
      if (!match) return
      stream.off('data', read)
      resolve(match[1])
    })
    stream.on('end', () => reject(new Error(`A program ended too early:\n${output}`)))
  })
