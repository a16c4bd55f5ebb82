/** One run: a user edits and submits at random while the network fails, and then the faults stop. */
import assert from 'node:assert/strict'
import { createVet, type VetState, type VetStore } from 'use-vet'
import { vi } from 'vitest'
import { connect } from './client'
import { configFor, JUDGES } from './config'
import type { Dice, Note } from './dice'
import { meet } from './people'
import { Server } from './server'
import { savedAmong } from './status'
import { cellsOf, differingKeys, INITIAL, passes, type Trip } from './trip'

function assertSame(one: Trip, other: Trip, complaint: string) {
  const keys = differingKeys(one, other)
  assert.ok(!keys.length, `${complaint} in ${keys.join(', ')}.`)
}

function checkTheEnd(state: VetState<Trip>, record: Trip, hasColleague: boolean) {
  const { model, values, saved, changes, pendingAttributes, vetErrors, isSubmitting } = state
  assertSame(record, model, 'The server differs from the model')
  assertSame(saved, model, 'The model is not marked as saved')
  assert.deepEqual([changes, pendingAttributes], [{}, []])
  assert.ok(!isSubmitting, 'A Submit never ended.')
  // Each of these stands alone, so it must have been saved whatever else is wrong.
  const { seats, handle, place, remark, payment } = values
  if (seats >= 0) assert.equal(model.seats, seats)
  if (!/^(taken|banned)/.test(handle)) assert.equal(model.handle, handle)
  assert.deepEqual([model.place.zip, model.remark], [place.zip, remark])
  if (!hasColleague) assert.deepEqual(model.payment, payment)
  if (passes(values) && !Object.keys(vetErrors).length) {
    assertSame(model, values, 'A valid edit stayed out of the model, with no error,')
  }
}

const CELLS = [
  'seats',
  'handle',
  'start',
  'end',
  'vat',
  'remark',
  'place.city',
  'place.zip',
  'bank.iban',
  'payment.ref',
]

function checkWhatIsSaved(store: VetStore<Trip>, record: Trip) {
  const { values } = store.getState()
  const [shown, held] = [cellsOf(values), cellsOf(record)]
  for (const attribute of savedAmong(store as never, ['', ...CELLS])) {
    if (!attribute) assertSame(values, record, 'The form is called saved, but the server differs')
    else
      assert.equal(
        shown.get(attribute),
        held.get(attribute),
        `${attribute} is called saved, but is not.`,
      )
  }
}

export async function simulate(dice: Dice, note: Note) {
  const [name, judge] = dice.pick(Object.entries(JUDGES))
  note(`checked by ${name}`)
  const thrown: unknown[] = []
  const onError = (error: unknown) => thrown.push(error)
  const store = createVet(INITIAL, { ...configFor(dice, judge), onError })
  const server = new Server(dice, note)
  const { autosave, faults, submit, sync } = connect(store, server, dice, note)
  const { hasColleague, userEdits, colleagueEdits, checkTheScreen } = meet(
    store,
    server,
    dice,
    note,
  )
  const submitRate = dice.pick([0, 10, 25])

  function check() {
    assert.ifError(thrown[0])
    assert.ok(!faults.length, faults.join(' '))
    assert.ok(!server.wasOvertaken, 'An older save landed on a newer one.')
    assert.ok(passes(store.getState().model), 'The model holds a failing value.')
    checkTheScreen()
    // Nobody can know what a colleague has done since.
    if (!hasColleague) checkWhatIsSaved(store, server.record)
  }

  try {
    for (let steps = 5 + dice.below(30); steps; steps--) {
      const roll = dice.below(100)
      if (roll < 15) sync()
      else if (hasColleague && roll < 28) colleagueEdits()
      else if (roll >= 100 - submitRate) submit()
      else userEdits()
      check()
      if (!dice.chance(0.6)) continue
      await vi.advanceTimersByTimeAsync(dice.pick([20, 150, 400, 3000]))
      check()
    }

    note('the faults stop')
    server.faultRate = 0
    await vi.runAllTimersAsync()
    dispatchEvent(new Event('online'))
    await vi.runAllTimersAsync()
    // Only a colleague's changes need fetching. Without one, a sync could only hide a lost save.
    if (hasColleague) sync()
    await vi.runAllTimersAsync()
    check()
    checkTheEnd(store.getState(), server.record, hasColleague)
    assert.notEqual(autosave.getState().status, 'saving')
  } catch (error) {
    const { model, values, saved, vetErrors, heldAttributes, conflicts } = store.getState()
    const state = { model, values, saved, vetErrors, heldAttributes, conflicts }
    for (const [key, value] of Object.entries(state)) note(`in the end, ${key}`, value)
    throw error
  } finally {
    server.faultRate = 0
    autosave.stop()
    await vi.runAllTimersAsync()
  }
}
