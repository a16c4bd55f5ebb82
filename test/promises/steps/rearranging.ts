// Steps that add, remove and move rows.
import { isA, isUnreadable } from '../oracle/fields.js'
import { read, same, under, written } from '../oracle/places.js'
import { numbered } from '../scenarios.js'
import { GOOD, on } from './editing.js'

function newRow(user, { shape, pattern }, step) {
  const nextId = () => 100 + user.nextSerial()
  if (shape.isRuled) {
    const digits = Object.keys(shape.row.fields).map((key) => [key, step.row[key]])
    return numbered([Object.fromEntries(digits)], nextId)[0]
  }
  const label = user.textFor({ shape: shape.row.fields.label }, step)
  // Unlike `useVetList`, `vet` enters a row with all of its fields.
  if (!label) user.typed.add(`${pattern}.*.label`)
  return { id: nextId(), label, amount: 1, remark: null }
}

/** The new `order` has the index of each row that stays. `operation` is the same for `useVetList`. */
function rearranged(user, list, step) {
  const { how, from, to } = step
  const order = [...list.value.keys()]
  const [i, j] = [from % order.length, to % order.length]
  if (how === 'append' || !order.length) {
    const row = newRow(user, list, step)
    return { order: [...order, row], operation: ['append', row] }
  }
  if (how === 'insert') order.splice(i, 0, newRow(user, list, step))
  if (how === 'remove') order.splice(i, 1)
  if (how === 'move') order.splice(j, 0, ...order.splice(i, 1))
  if (how === 'swap') [order[i], order[j]] = [order[j], order[i]]
  return { order, operation: [how, ...({ insert: [i, order[i]], remove: [i] }[how] ?? [i, j])] }
}

const inOrder = (rows, order) => order.map((row) => (typeof row === 'number' ? rows[row] : row))

/** Vets a whole list. The rows that stay are the very ones of `values`, or else copies of them. */
function vetRows(user, { attribute, place, shape, value }, order, areCopies) {
  const rows = inOrder(read(user.state.values, place), order)
  // A refusal may move with its row, or go with the value that the list replaces. So may text
  // without a value, among copies or when the list is the one that the model has.
  const loose =
    areCopies || (shape.isRuled && same(rows, read(user.state.model, place)))
      ? user.stuck
      : [...user.refused.keys()]
  for (const each of loose) if (under(each, place)) user.mayLapse.add(each)
  user.show(place, inOrder(value, order))
  user.whole.add(place)
  return areCopies ? user.act('vet', attribute, rows) : user.act('vetRows', attribute, order)
}

const hasUnreadable = (user, list) =>
  user.sees(isUnreadable).some(({ place }) => under(place, list.place))

/** Among rows that are alike, a new list cannot say which one has text without a value. */
function isAmbiguous(user, list) {
  const rows = read(user.state.values, list.place)
  const hasTwins = rows.some((row, at) => rows.slice(0, at).some((other) => same(row, other)))
  return hasTwins && hasUnreadable(user, list)
}

const isList = (field, user) => isA('list')(field) && !isAmbiguous(user, field)

export const appendRow = (user, list) =>
  vetRows(user, list, [...list.value.keys(), newRow(user, list, GOOD)])

function vetList(user, list, step) {
  const { order } = rearranged(user, list, step)
  if (list.shape.isRuled) return vetRows(user, list, order, step.either)
  // Where errors may be hidden, nothing shows which text has been dropped. So leave none to drop.
  const { values, model } = user.state
  const isModels = same(inOrder(read(values, list.place), order), read(model, list.place))
  return isModels && hasUnreadable(user, list) ? undefined : vetRows(user, list, order)
}

function duplicateRow(user, list, { digit }) {
  const rows = read(user.state.values, list.place)
  if (!rows.length) return undefined
  const at = digit % rows.length
  user.hasCopied = true
  return vetRows(user, list, [...rows.keys()].toSpliced(at + 1, 0, rows[at]))
}

function useList(user, list, step) {
  const { order, operation } = rearranged(user, list, step)
  user.show(list.place, inOrder(list.value, order))
  return user.act('useList', list.attribute, ...operation)
}

function syncList(user, list, step) {
  const isEdited = [user.screen, user.state.model].some((each) => !same(each.rows, user.saved.rows))
  if (isEdited || user.stuck.length || user.page.inDoubt.has('rows')) return undefined
  const rows = inOrder(list.value, rearranged(user, list, step).order)
  user.screen = written(user.screen, list.place, rows)
  user.saved = written(user.saved, list.place, rows)
  return user.act('sync', user.saved)
}

export const rearranging = {
  vetList: on(isList, vetList),
  duplicateRow: on(isList, duplicateRow),
  useList: on(isList, useList),
  syncList: on(isList, syncList),
}
