import { vetInput } from 'use-vet/core'
import { config, newPlan, type Plan } from '../grid/model'
import { parseObject, Refusal } from './http'
import type { RecordFile } from './record-file'

/** Room for a paste over every cell. */
export const MAX_PATCH_BYTES = 8 * 1024 * 1024

const TYPES = { id: 'string', name: 'string', start: 'number', end: 'number', coins: 'number' }

/** What a database's columns and primary key would see to. */
function isPlan(record: { levels?: unknown }): record is Plan {
  const { levels } = record
  const types = Object.entries(TYPES)
  return (
    Array.isArray(levels) &&
    levels.every((level) => types.every(([key, type]) => typeof level?.[key] === type)) &&
    new Set(levels.map(({ id }) => id)).size === levels.length
  )
}

const SHAPE = 'Each level needs an id of its own, a name, a start, an end and coins.'

/** A damaged file stops every request, and so is never written over. */
async function read(file: RecordFile): Promise<Plan> {
  const text = await file.read()
  if (text === undefined) return newPlan()
  try {
    const stored = parseObject(text)
    if (!isPlan(stored)) throw new Error(SHAPE)
    return stored
  } catch (error) {
    throw new Refusal(
      500,
      `${file.path} is damaged: mend or delete it. ${(error as Error).message}`,
    )
  }
}

/** The plan as it is saved. */
export const getPlan = (file: RecordFile) =>
  file.inTurn(async () => ({ ok: true, model: await read(file) }))

/** Saves the cells of a patch that pass, and answers with errors for the others. */
export const patchPlan = (file: RecordFile, patch: Record<string, unknown>) =>
  file.inTurn(async () => {
    const { ok, model, changes, errors, conflicts } = await vetInput(
      await read(file),
      patch,
      config,
      {
        permit: ['levels'],
        partial: true,
      },
    )
    if (!isPlan(model)) throw new Refusal(400, SHAPE)
    if (Object.keys(changes).length) await file.write(model)
    // Not the model, which would answer each cell with 10,000 rows.
    return { ok, errors, conflicts }
  })
