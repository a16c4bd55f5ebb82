import { asDate, asList, asNumber, createVet } from 'use-vet/core'
import { describe, expect, test } from 'vitest'
import { CELL_BREAKS, read } from './support.js'

describe.each(CELL_BREAKS)('with %j between cells', (gap) => {
  test('two cells are not one number, and the error says why', () => {
    const store = createVet({ coins: 1 })
    store.vetText('coins', `100${gap}200`)
    expect(store.getState().model.coins).toBe(1)
    expect(store.getState().vetErrors.coins).toEqual([
      'Coins must be one value, without tabs or line breaks.',
    ])
  })

  test.each([
    ['fr', '1', '234,5'],
    ['en', '-', '5'],
    ['en', '100 ', ' 200'],
  ])('in %s, %j and %j are not one number', (locale, ...cells) => {
    expect(read(asNumber(), cells.join(gap), locale)).toBe('severalCells')
  })

  test.each([
    [['3', '10', '2024']],
    [['March 10', '2024']],
    [['2024-03-10', '15:00']],
    [['2024-03-10', '2024-03-11']],
  ])('%j are not one date', (cells) => {
    expect(read(asDate({ time: true }), cells.join(gap), 'en-US')).toBe('severalCells')
  })

  test('one copied cell is that cell', () => {
    expect(read(asNumber(), `1 200${gap}`)).toBe(1200)
    expect(read(asDate(), `${gap}10 Mar 2024 ${gap}${gap}`)).toBe('2024-03-10')
  })

  test('empty cells are blank', () => {
    expect(read(asNumber({ optional: true }), `${gap} ${gap}`)).toBeNull()
  })

  test('a row is a list', () => {
    const store = createVet({ tags: [] as string[] }, { formats: { tags: asList() } })
    store.vetText('tags', `fire${gap}frog${gap}`)
    expect(store.getState().model.tags).toEqual(['fire', 'frog'])
  })
})
