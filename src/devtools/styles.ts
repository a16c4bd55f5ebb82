/** Inline styles, so that there is no sheet to load. The theme is the page's `color-scheme`. */
import type { CSSProperties } from 'react'
import type { Mark } from './attribute-row.js'
import type { Kind } from './timeline.js'

const themed = (light: string, dark: string) => `light-dark(${light}, ${dark})`

const PAPER = themed('#ffffff', '#151b1e')
const WELL = themed('#f3f5f4', '#1e272b')
const INK = themed('#17211f', '#e9efed')
const MUTED = themed('#56625f', '#a3b2af')
const LINE = `1px solid ${themed('#e1e5e3', '#2c373b')}`
const EDGE = `1px solid ${themed('#86918e', '#667774')}`
const SANS = 'system-ui, sans-serif'
const MONO = "12px/18px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace"

const tone = (color: string, background: string) => ({ color, background })
const BAD = tone(themed('#b02525', '#ffa8a1'), themed('#fdeceb', '#3d2021'))
const WAIT = tone(themed('#7d4e00', '#f3c56b'), themed('#fcf0d0', '#382e16'))
const GOOD = tone(themed('#0a6650', '#6fe0ba'), themed('#dff4eb', '#15382e'))
const BUSY = tone(themed('#1c52b8', '#a3c6ff'), themed('#e6eefd', '#1b2d4b'))
const PLAIN = tone(MUTED, WELL)

const TONES: Record<Mark | Kind, CSSProperties> = {
  rejected: BAD,
  error: BAD,
  refused: BAD,
  failed: BAD,
  stopped: BAD,
  held: WAIT,
  pending: WAIT,
  conflict: WAIT,
  commit: GOOD,
  saved: GOOD,
  unsaved: GOOD,
  typing: BUSY,
  saving: BUSY,
  request: BUSY,
  sync: BUSY,
  answered: PLAIN,
  off: PLAIN,
  revert: PLAIN,
  reset: PLAIN,
}

/** `all` keeps the page's own rules for buttons, tables and lists out of the panel. */
const own = (style: CSSProperties): CSSProperties => ({
  all: 'revert',
  boxSizing: 'border-box',
  ...style,
})

const control: CSSProperties = {
  minHeight: 30,
  margin: 0,
  padding: '0 10px',
  border: EDGE,
  borderRadius: 7,
  background: PAPER,
  color: INK,
  font: `500 13px/18px ${SANS}`,
}

const button = own({ ...control, cursor: 'pointer', whiteSpace: 'nowrap' })
const bar: CSSProperties = { display: 'flex', alignItems: 'center', gap: 6 }
const cell: CSSProperties = { padding: '6px 6px 6px 0', textAlign: 'left', verticalAlign: 'top' }
const FIRST = { paddingLeft: 12 }

/** Keeps the names and forgets the values' own types, which would fill the declaration file. */
const sheet = <Name extends string>(all: Record<Name, CSSProperties>) => all

export const styles = sheet({
  button,
  pressed: { ...button, border: `1px solid ${INK}`, background: INK, color: PAPER },
  close: { ...button, width: 30, padding: 0, border: '1px solid transparent', flex: 'none' },
  more: { ...button, display: 'block', margin: '10px auto' },
  filter: own({ ...control, flex: 1, minWidth: 0, fontWeight: 400 }),
  panel: {
    all: 'initial',
    colorScheme: 'inherit',
    boxSizing: 'border-box',
    position: 'fixed',
    right: 8,
    bottom: 8,
    zIndex: 2 ** 31 - 1,
    display: 'flex',
    flexDirection: 'column',
    width: 'min(530px, 100% - 16px)',
    height: 'min(520px, 60%)',
    minHeight: 'min(240px, 100% - 16px)',
    overflow: 'hidden',
    border: EDGE,
    borderRadius: 12,
    background: PAPER,
    boxShadow: '0 12px 36px #00000038',
    color: INK,
    font: `13px/18px ${SANS}`,
    overflowWrap: 'anywhere',
  },
  heading: own({ ...bar, padding: '6px 6px 4px 12px' }),
  title: own({ flex: 'none', marginRight: 4, fontWeight: 700 }),
  counts: own({ ...bar, flex: 1, flexWrap: 'wrap', gap: 4 }),
  tools: own({ ...bar, padding: '0 12px 10px', borderBottom: LINE }),
  scroller: own({ flex: 1, overflow: 'auto', overscrollBehavior: 'contain', outlineOffset: -2 }),
  table: own({ width: '100%', tableLayout: 'fixed', borderSpacing: 0, font: MONO, color: INK }),
  group: own({}),
  column: own({
    ...cell,
    position: 'sticky',
    top: 0,
    background: WELL,
    color: MUTED,
    font: `600 12px/16px ${SANS}`,
  }),
  firstColumn: { ...FIRST, width: '32%' },
  name: own({ ...cell, ...FIRST, borderTop: LINE, fontWeight: 600 }),
  value: own({ ...cell, borderTop: LINE }),
  why: own({ padding: '0 12px 8px' }),
  line: own({ display: 'flex', alignItems: 'baseline', gap: 6, font: `12px/18px ${SANS}` }),
  grow: own({ flex: 1, minWidth: 0 }),
  note: own({ font: `12px/18px ${SANS}`, unicodeBidi: 'isolate' }),
  code: own({ font: MONO, unicodeBidi: 'isolate' }),
  strong: own({ font: `600 ${MONO}`, unicodeBidi: 'isolate' }),
  muted: { color: MUTED },
  list: own({ margin: 0, padding: 0, listStyle: 'none' }),
  entry: own({ ...bar, alignItems: 'baseline', padding: '6px 12px', borderBottom: LINE }),
  kind: own({ flex: 'none', width: 70 }),
  time: own({ flex: 'none', color: MUTED, font: MONO, fontSize: 11 }),
  empty: own({ padding: '24px 12px', color: MUTED, textAlign: 'center' }),
})

export const badgeStyle = (kind: Mark | Kind): CSSProperties =>
  own({
    ...TONES[kind],
    flex: 'none',
    padding: '1px 7px',
    borderRadius: 9,
    font: `600 11px/16px ${SANS}`,
    whiteSpace: 'nowrap',
  })
