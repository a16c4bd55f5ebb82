/** The recipes for dayjs: MUI X's DatePicker, and `config.equals`. */
import { act, screen, waitFor } from '@testing-library/react'
import dayjs from 'dayjs'
import { describe, expect, test, vi } from 'vitest'
import { createVet } from 'use-vet'
import { button } from '../dom/support'
import { mount, recipe } from './support'

const { StartPicker, tripConfig } = await recipe('StartPicker')

const section = (name) => screen.getByRole('spinbutton', { name })

describe("MUI X's DatePicker", () => {
  function start() {
    const mounted = mount(StartPicker, { starts: dayjs('2024-03-10') }, {}, tripConfig)
    const days = () => mounted.commits.map(({ starts }) => starts?.format('YYYY-MM-DD'))
    return { ...mounted, days }
  }

  test('commits only the year that its user leaves', async () => {
    const { user, days } = start()
    await user.click(section('Year'))
    await user.keyboard('{Delete}2025')
    expect(days()).toEqual([])
    await user.click(document.body)
    expect(days()).toEqual(['2025-03-10'])
  })

  test.each([
    ['Year', '202'],
    ['Year', '{Delete}'],
    ['Month', '0231'],
  ])('refuses %s %s, with an error and focus', async (name, keys) => {
    const { user, days, onValid } = start()
    await user.click(section(name))
    await user.keyboard(keys)
    await user.click(button('Save'))
    const group = screen.getByRole('group', { description: 'Starts must be a complete date.' })
    expect(group.contains(document.activeElement)).toBe(true)
    expect([days(), onValid.mock.calls]).toEqual([[], []])
  })

  test('commits a picked day, and is clean when the first is picked again', async () => {
    const { user, days, store } = start()
    for (const day of ['12', '10']) {
      await user.click(screen.getByLabelText(/^Choose date/))
      await user.click(screen.getByText(day, { selector: 'button' }))
      await waitFor(() => expect(document.querySelector('[role=dialog]')).toBeNull())
    }
    expect([days(), store.getState().isDirty]).toEqual([['2024-03-12', '2024-03-10'], false])
    act(() => void store.vet('starts', dayjs('2024-05-01')))
    expect(section('Month').textContent).toBe('05')
  })
})

describe('config.equals', () => {
  test("the manual's tour ends on its saved day, unmodified", async () => {
    const { model, saved, isDirty } = (await recipe('tour')).tour.getState()
    expect(model.stops[0].day).toBe(saved.stops[0].day)
    expect(isDirty).toBe(false)
  })

  test('without it, a new dayjs for the same day is a change', () => {
    const store = createVet({ day: dayjs('2024-03-10') })
    store.vet('day', dayjs('2024-03-10'))
    expect(store.getState().vetModifiedAttributes).toEqual(['day'])
  })

  test('is not asked about null', () => {
    const onError = vi.fn()
    const store = createVet({ starts: dayjs('2024-03-10') }, { equals: tripConfig.equals, onError })
    store.vet('starts', null)
    expect(store.getState().isDirty).toBe(true)
    store.vet('starts', dayjs('2024-03-10'))
    expect([store.getState().isDirty, onError.mock.calls]).toEqual([false, []])
  })

  test("a server's copy of the saved day is no conflict with an edit", () => {
    const store = createVet({ starts: dayjs('2024-03-10') }, tripConfig)
    store.vet('starts', dayjs('2024-03-11'))
    store.sync({ starts: dayjs('2024-03-10') })
    const { conflicts, model } = store.getState()
    expect([conflicts, model.starts.date()]).toEqual([{}, 11])
  })
})
