/** The plan and its tests, which the page and the server share. */
import {
  asMoney,
  hasLengthInRange,
  isAnInteger,
  isInRange,
  isNotEmpty,
  linkedTo,
  type Format,
  type VetConfig,
} from 'use-vet/core'

export interface Level {
  /** A patch names rows by their `id`, so it finds them wherever another tab has moved them. */
  id: string
  name: string
  start: number
  end: number
  coins: number
}

export interface Plan {
  levels: Level[]
}

const PLACES = ['Meadow', 'Desert', 'Lagoon', 'Forest', 'Glacier', 'Cavern', 'Clouds', 'Castle']

/** A plan for building 10,000 levels, each from one day to another. */
export const newPlan = (): Plan => ({
  levels: Array.from({ length: 10_000 }, (_, index) => ({
    id: String(index + 1),
    name: `${PLACES[index % PLACES.length]} ${Math.floor(index / PLACES.length) + 1}`,
    start: 1 + (index % 1000) * 2,
    end: 5 + (index % 1000) * 2,
    coins: 10 + ((index * 35.25) % 90),
  })),
})

/** A pasted cell may hold line breaks, which an input cannot show. */
const asOneLine: Format<string> = {
  parse: (text) => ({ value: text.replace(/\s+/g, ' ').trim() }),
  format: (value) => value,
}

export const config: VetConfig<Plan> = {
  formats: {
    'levels.*.name': asOneLine,
    'levels.*.coins': asMoney({ currency: 'USD' }),
  },
  tests: {
    'levels.*.name': [
      isNotEmpty(),
      hasLengthInRange(0, 20, { message: 'must be at most {max} characters long.' }),
    ],
    'levels.*.start': [isAnInteger(), isInRange(1, 9999)],
    'levels.*.end': [
      isAnInteger(),
      isInRange(1, 9999),
      // In a link, `*` means the same row.
      linkedTo('levels.*.start', (end, start) => end > start || 'must be after the start.'),
    ],
    'levels.*.coins': [isInRange(0, 100)],
  },
}
