/** The chart of docs/performance.md: a small panel of bars for each measure of one form. */
import { figure, formName } from './markdown.mjs'
import { median } from './statistics.mjs'
import { gapText, librariesIn, mainForm, MEASURES } from './summary.mjs'

// An image cannot tell its page's theme, so these have a contrast of 4 to 1 on white and on black.
const GREY = '#757c85'
const BLUE = '#2b7de0'

const PANELS_IN_ROW = 3
const LABEL_WIDTH = 215
const PANEL_WIDTH = 180
const LONGEST_BAR = 120
const BAR_HEIGHT = 11
const LINE = 19
const MARGIN = 8

/** A bar over so many times the median is cut, or it would flatten the others. */
const CUT_ABOVE = 5

const styleOf = ({ id }) => (id === 'use-vet' ? ` fill="${BLUE}" font-weight="600"` : '')

const text = (x, y, content, style = '') => `<text x="${x}" y="${y}"${style}>${content}</text>`

function bar(x, baseline, width, result) {
  const paint = result.id === 'use-vet' ? `fill="${BLUE}"` : 'opacity=".55"'
  return `<rect x="${x}" y="${baseline - BAR_HEIGHT + 1}" width="${width}" height="${BAR_HEIGHT}" ${paint}/>`
}

function panel(x, y, measure, libraries, limit) {
  const values = libraries.map(measure.pick).filter((value) => value !== undefined)
  const uncut = values.filter((value) => value <= CUT_ABOVE * median(values))
  const room = uncut.length < values.length ? 0.8 * LONGEST_BAR : LONGEST_BAR
  const lines = libraries.flatMap((result, index) => {
    const baseline = y + (index + 1) * LINE
    const value = measure.pick(result)
    if (value === undefined) return text(x, baseline, gapText(result, measure, limit))
    const isCut = !uncut.includes(value)
    const width = isCut ? LONGEST_BAR : Math.max(1, Math.round((room * value) / Math.max(...uncut)))
    const bars = isCut
      ? [bar(x, baseline, width - 12, result), bar(x + width - 8, baseline, 8, result)]
      : [bar(x, baseline, width, result)]
    return [...bars, text(x + width + 5, baseline, figure(value), styleOf(result))]
  })
  return [text(x, y, `${measure.label}, ${measure.unit}`, ' font-weight="600"'), ...lines]
}

/** Returns SVG, or nothing if no library was measured on a form. */
export function drawChart({ forms, limit }) {
  const form = forms && mainForm(forms)
  const libraries = librariesIn(form?.results ?? [])
  if (!libraries.length) return undefined
  const rowHeight = (libraries.length + 2) * LINE
  const panels = MEASURES.flatMap((measure, index) => {
    const column = index % PANELS_IN_ROW
    const y = LINE + Math.floor(index / PANELS_IN_ROW) * rowHeight
    const labels = libraries.map((one, at) =>
      text(
        LABEL_WIDTH - MARGIN,
        y + (at + 1) * LINE,
        one.label,
        ` text-anchor="end"${styleOf(one)}`,
      ),
    )
    const bars = panel(LABEL_WIDTH + column * PANEL_WIDTH, y, measure, libraries, limit)
    return column ? bars : [...labels, ...bars]
  })
  const width = LABEL_WIDTH + PANELS_IN_ROW * PANEL_WIDTH
  const bottom = LINE + Math.ceil(MEASURES.length / PANELS_IN_ROW) * rowHeight
  const height = bottom + MARGIN
  const note = `Form: ${formName(form)}. Shorter is better. A broken bar runs off its panel's scale.`
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="${GREY}">`,
    `<title>Time and memory of form libraries: ${formName(form)}</title>`,
    ...panels,
    text(LABEL_WIDTH, bottom, note),
    '</svg>\n',
  ].join('\n')
}
