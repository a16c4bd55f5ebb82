/** The hardware and the versions that a run's figures belong to. */
import { readFileSync } from 'node:fs'
import os from 'node:os'
import { at } from './build.mjs'
import { section, table } from './markdown.mjs'

const PACKAGES = [
  'react',
  'react-hook-form',
  '@tanstack/react-form',
  '@formisch/react',
  'valibot',
  '@mantine/form',
  'vite',
]

const versionIn = (folder) => JSON.parse(readFileSync(at(`${folder}/package.json`), 'utf8')).version

export function environmentSection({ chromium, types, loadAtStart }) {
  const rows = [
    ['processor', `${os.cpus()[0]?.model}, ${os.availableParallelism()} cores`],
    ['memory', `${Math.round(os.totalmem() / 2 ** 30)} GiB`],
    ['system', `${os.type()} ${os.arch()}`],
    ['load at the start', loadAtStart.toFixed(2)],
    ['length of the run', `${Math.round(process.uptime())} s`],
    ['Node.js', process.versions.node],
    chromium && ['Chromium', chromium],
    types && ['TypeScript', versionIn('../../node_modules/typescript')],
    ['yup', versionIn('../../node_modules/yup')],
    ['use-vet', versionIn('../..')],
    ...PACKAGES.map((name) => [name, versionIn(`node_modules/${name}`)]),
  ]
  return section('Hardware and versions', table(['part', 'value'], rows.filter(Boolean)))
}
