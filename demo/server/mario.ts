import { vetInput, type VetConfig } from 'use-vet/core'
import { LANGUAGES, type Language } from '../mario/languages'
import { configIn, newMario, type Mario } from '../mario/model'
import { parseObject, Refusal } from './http'
import type { RecordFile } from './record-file'

const TAKEN_HANDLES = ['luigi', 'peach', 'bowser']

const permit = Object.keys(newMario) as (keyof Mario)[]

/** The page's own config, and one rule that only the server knows. */
function serverConfig(language: Language): VetConfig<Mario> {
  const config = configIn(language)
  const isFree = (handle: string) =>
    !TAKEN_HANDLES.includes(handle) || LANGUAGES[language].words.taken
  return {
    ...config,
    tests: { ...config.tests, handle: [...(config.tests?.handle ?? []), isFree] },
  }
}

/** The file is input too. A damaged one stops every request, and so is never written over. */
async function read(file: RecordFile): Promise<Mario> {
  const text = await file.read()
  if (text === undefined) return newMario
  try {
    const stored = parseObject(text)
    const missing = permit.find((attribute) => !Object.hasOwn(stored, attribute))
    if (missing) throw new Error(`It has no "${missing}".`)
    const { ok, model, errors } = await vetInput(newMario, stored, configIn('en'), { permit })
    if (!ok) throw new Error(Object.values(errors).flat().join(' '))
    return model
  } catch (error) {
    throw new Refusal(
      500,
      `${file.path} is damaged: mend or delete it. ${(error as Error).message}`,
    )
  }
}

/** Finer than `Date.now()`, so that no two replies tie. */
const now = () => performance.timeOrigin + performance.now()

/** Mario as he is saved. */
export const getMario = (file: RecordFile) =>
  file.inTurn(async () => ({ ok: true, model: await read(file), errors: {}, asOf: now() }))

/** Saves the changes that pass, and answers with errors for the others. */
export const patchMario = (file: RecordFile, input: Record<string, unknown>, language: Language) =>
  file.inTurn(async () => {
    const options = { permit, partial: true }
    const { ok, model, changes, errors, conflicts } = await vetInput(
      await read(file),
      input,
      serverConfig(language),
      options,
    )
    if (Object.keys(changes).length) await file.write(model)
    return { ok, model, errors, conflicts, asOf: now() }
  })
