/** Random use of real pages. Nothing judges it: its worth is in the trace that it leaves. */
import { act, cleanup, render } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { diceFor } from '../../saving/simulation/dice.js'
import { show } from '../tracing/show.js'
import { changesOnly, writerFor } from '../tracing/trace.js'
import { formFor } from './forms.js'
import { Page } from './page.js'
import { answer } from './server.js'
import { STEPS } from './steps.js'

const PAGES = Number(process.env.COMPARE_PAGES ?? 300)
const STEPS_PER_PAGE = 30

// In development React takes a stack trace for each element, which is slow.
Error.stackTraceLimit = 0

/** Milliseconds after a step. Most are too short for a request or an async test to end. */
const PAUSES = [0, 0, 0, 10, 50, 150, 1200]

/** Numbers names in the order in which they appear, where the names themselves are not promised. */
function aliases() {
  const seen = new Map()
  return (name) => seen.get(name) ?? seen.set(name, `#${seen.size + 1}`).get(name)
}

function sceneFor(dice, write) {
  const form = formFor(dice)
  let view
  let given = { onError() {} }
  if (form.features.lastResult) given.lastResult = undefined
  const page = () => <Page scene={scene} given={given} />
  const scene = {
    dice,
    write,
    form,
    record: form.initial,
    offers: new Map(),
    aliasOf: aliases(),
    onValid: (model, context) => answer(scene, model, context),
    save: (_, context) => answer(scene, context.model, context),
    give(more) {
      write(`render with ${show(more)}`)
      given = { ...given, ...more }
      view.rerender(page())
    },
    remount() {
      write('mount')
      cleanup()
      if (given.lastResult) given = { ...given, lastResult: undefined }
      if (given.source) given = { ...given, source: scene.record }
      view = render(page())
    },
  }
  return scene
}

function textOf(element) {
  if (element.localName === 'output') return element.textContent
  const shown = show(element.type === 'checkbox' ? element.checked : element.value)
  return element.getAttribute('aria-invalid') ? `${shown} aria-invalid` : shown
}

/** All that is on screen or in storage, by name. */
function look({ aliasOf }) {
  const elements = [...document.querySelectorAll('[data-name]')]
  const stored = localStorage
    .getItem('drafts')
    ?.replace(/(?<=\{"id":")\w+(?=","(?:record|edits)")|(?<=[."])r\d+(?=[."])/g, aliasOf)
  return new Map([
    ...elements.map((element) => [element.dataset.name, textOf(element)]),
    ['focus', document.activeElement?.dataset.name ?? 'none'],
    ['storage', stored ?? 'none'],
  ])
}

test.each(Array.from({ length: PAGES }, (_, at) => at + 1))('page %i', async (number) => {
  vi.useFakeTimers({ now: new Date('2030-01-01') })
  localStorage.clear()
  const dice = diceFor(Math.imul(Number(process.env.COMPARE_SEED) * 100_003 + number, 0x9e3779b1))
  const write = writerFor('page')
  const scene = sceneFor(dice, write)
  const changedIn = changesOnly()
  const note = (error) => write(`  throws ${show(error)}`)
  // What an event handler throws is reported to the window.
  const onError = (event) => (event.preventDefault(), note(event.error))

  async function play(step, pause) {
    try {
      step(scene)
      if (pause) write(`wait ${pause} ms`)
      await act(() => vi.advanceTimersByTimeAsync(pause))
    } catch (error) {
      note(error)
    }
    const changed = changedIn(look(scene))
    if (changed.length) write(`  shows ${changed.join('; ')}`)
  }

  const { judge, features, inputs } = scene.form
  write(`is made with ${show({ judge, features })}`)
  for (const [pattern, input] of Object.entries(inputs)) write(`  ${pattern}: ${show(input)}`)
  window.addEventListener('error', onError)
  await play(scene.remount, 0)
  expect(scene.offers.has('store')).toBe(true)
  for (let left = STEPS_PER_PAGE; left; left--) await play(dice.pick(STEPS), dice.pick(PAUSES))
  await play(() => {}, 5000)
  await play(cleanup, 5000)
  window.removeEventListener('error', onError)
})
