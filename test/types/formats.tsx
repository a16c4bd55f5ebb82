import type { Dayjs } from 'dayjs'
import { asDate, asMoney, asPercent, type VetConfig } from 'use-vet'

type Loan = {
  amount: number
  fee: number | null
  rate: number
  born: Date
  days: { on: Dayjs | null }[]
}

export const fitting: VetConfig<Loan> = {
  formats: {
    amount: asMoney({ currency: 'USD' }),
    fee: asMoney({ currency: 'USD', optional: true }),
    rate: asPercent(),
    born: asDate({ shortYears: 'past' }),
  },
  equals: { 'days.*.on': (a, b) => a.isSame(b) },
}

export const unfitting: VetConfig<Loan> = {
  formats: {
    // @ts-expect-error an amount cannot be null
    amount: asMoney({ currency: 'USD', optional: true }),
    // @ts-expect-error nor can a rate
    rate: asPercent({ optional: true }),
    // @ts-expect-error a Date is no amount
    born: asMoney({ currency: 'USD' }),
  },
}

// @ts-expect-error money needs its currency
asMoney({})
// @ts-expect-error there are two rules
asDate({ shortYears: 'future' })
