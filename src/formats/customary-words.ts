/** Spellings, with commas between them. */
type Spellings = string

/** What people write in a language's dates, where it is neither Intl's word nor the start of one. */
export interface CustomaryWords {
  /** January is 1. */
  months?: Readonly<Record<number, Spellings>>
  /** Sunday is 0. */
  weekdays?: Readonly<Record<number, Spellings>>
  /** Only words for twelve o'clock: Dutch `middag` is the whole afternoon. */
  noon?: Spellings
  midnight?: Spellings
}

/** By language. */
export const CUSTOMARY_WORDS: Readonly<Record<string, CustomaryWords>> = {
  cs: { noon: 'poledne,v poledne', midnight: 'půlnoc,o půlnoci' },
  da: { midnight: 'midnat,ved midnat' },
  de: {
    months: { 1: 'Jänner', 2: 'Feber', 3: 'Mrz,Maerz' },
    weekdays: { 0: 'Son', 6: 'Sonnabend' },
    noon: 'Mittag,zu Mittag',
    midnight: 'Mitternacht',
  },
  en: {
    weekdays: ['Su', 'Mo', 'Tu', 'We,Weds', 'Th,Thr,Thrs', 'Fr', 'Sa'],
    noon: 'noon,midday,mid-day',
    midnight: 'midnight',
  },
  es: {
    months: { 3: 'mzo', 8: 'agto', 9: 'setiembre,sbre', 10: 'obre', 11: 'nbre', 12: 'dbre' },
    weekdays: ['do', 'lu', 'ma', 'mi', 'ju', 'vi', 'sá'],
    noon: 'mediodía,a mediodía,al mediodía',
    midnight: 'medianoche,a medianoche,a la medianoche,de la medianoche',
  },
  fi: { noon: 'keskipäivä,keskipäivällä', midnight: 'keskiyö,keskiyöllä' },
  fr: {
    months: { 7: 'jlt' },
    weekdays: ['di', 'lu', 'ma', 'me', 'je', 've', 'sa'],
    noon: 'midi',
    midnight: 'minuit',
  },
  it: { noon: 'mezzogiorno,a mezzogiorno', midnight: 'mezzanotte,a mezzanotte' },
  ja: { weekdays: ['日曜', '月曜', '火曜', '水曜', '木曜', '金曜', '土曜'], noon: '正午' },
  ko: { noon: '정오', midnight: '자정' },
  nb: { midnight: 'midnatt,ved midnatt' },
  nl: { midnight: 'middernacht' },
  pl: {
    weekdays: { 0: 'nd,ndz', 1: 'pn', 4: 'cz', 6: 'sb' },
    noon: 'południe,w południe',
    midnight: 'północ,o północy',
  },
  pt: {
    weekdays: { 1: 'segunda', 2: 'terça', 3: 'quarta', 4: 'quinta', 5: 'sexta' },
    noon: 'meio-dia,ao meio-dia',
    midnight: 'meia-noite,à meia-noite',
  },
  ru: {
    weekdays: ['вск', 'пнд', 'втр', 'срд', 'чтв', 'птн', 'сбт'],
    noon: 'полдень,в полдень',
    midnight: 'полночь,в полночь',
  },
  sv: { midnight: 'midnatt,vid midnatt' },
  tr: { midnight: 'gece yarısı' },
  uk: { noon: 'полудень,опівдні', midnight: 'опівночі' },
  zh: { weekdays: { 0: '星期天,周天,礼拜天,禮拜天' }, noon: '正午', midnight: '午夜' },
}
