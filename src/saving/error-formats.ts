/** Finds the messages in the body of a server's error, each with its place as the server names it. */
import { isContainer, isPlain, type Plain } from '../data/equality.js'
import { MAX_DEPTH } from '../data/path.js'
import { isMarkup, isProblem } from '../core/index.js'

export interface ServerMessage {
  /** From the outside in: `['items', '0', 'unit_price']`, or `['items[0].unit_price']`. */
  names: string[]
  text: string
}

const isText = (value: unknown): value is string => typeof value === 'string' && !!value.trim()

const isTextList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((text) => typeof text === 'string')

/** What a body says of the request as a whole, such as DRF's `detail`. Never the source of a page. */
export function summaryOf(body: unknown): string | undefined {
  const { detail, message, error, title } = isPlain(body) ? body : ({ message: body } as Plain)
  return [detail, message, isPlain(error) ? error.message : error, title]
    .filter(isText)
    .find((text) => !isMarkup(text) && !/<\/\w+>/.test(text))
    ?.trim()
}

/** Beside its messages, a body may say these of the failure. */
const REMARK = /^(message|detail|error|code|type|status|ok|success|(trace|request)_?id)$/i

/** The messages about what was sent. The summary is not among them. */
export function messagesIn(body: unknown): ServerMessage[] {
  if (!isPlain(body)) return Array.isArray(body) ? walk(body, []) : []
  // A field may be named `errors` too, so `{ errors: ['…'], name: ['…'] }` is read key by key.
  if (isZodTree(body) || isZodFlat(body) || Object.values(body).every(isTextList)) {
    return walk(body, [])
  }
  const wrapped = [body.errors, body['invalid-params']].find(isWrapper)
  if (wrapped) return walk(wrapped, [])
  // Fields are often named `detail` or `issues`, so these count only as lists of error objects.
  const listed = [body.detail, body.issues, body.error].find(
    (list) => Array.isArray(list) && list.some((one) => isErrorObject(one) && namesOf(one).length),
  )
  if (listed) return walk(listed, [])
  // NestJS lists its messages under `message`. Any other member of a problem is no field.
  if (isProblem(body)) return isTextList(body.message) ? walk(body.message, []) : []
  if (isPlain(body.error) && Object.keys(body).every((key) => REMARK.test(key))) {
    return isErrorObject(body.error) ? [] : walk(body.error, [])
  }
  const fields = Object.entries(body).filter(
    ([key, value]) => isContainer(value) || !REMARK.test(key),
  )
  return walk(Object.fromEntries(fields), [])
}

const isWrapper = (value: unknown) => isContainer(value) || isText(value)

function walk(value: unknown, names: string[], depth = 0): ServerMessage[] {
  if (isText(value)) return [{ names, text: value }]
  if (!isContainer(value) || depth > MAX_DEPTH) return []
  const below = (child: unknown, ...more: string[]) => walk(child, [...names, ...more], depth + 1)

  if (Array.isArray(value)) {
    return value.flatMap((item, index) => {
      if (isErrorObject(item)) return below(textOf(item), ...namesOf(item))
      // Django REST framework has an object for each row, which is empty if the row is valid.
      return isContainer(item) ? below(item, String(index)) : below(item)
    })
  }
  if (!names.length && isZodTree(value)) return walkZodTree(value, [])
  if (isZodFlat(value)) return [...below(value.formErrors), ...below(value.fieldErrors)]
  if (names.length && isText(value.message) && 'code' in value) return below(value.message)
  return Object.entries(value).flatMap(([name, child]) => below(child, name))
}

/** The result of `z.flattenError`. */
const isZodFlat = (body: Plain) => isPlain(body.fieldErrors) || isTextList(body.formErrors)

/** The result of `z.treeifyError`. */
const isZodTree = ({ errors, properties, items, ...others }: Plain) =>
  isTextList(errors) &&
  !Object.keys(others).length &&
  (properties === undefined || isPlain(properties)) &&
  (items === undefined || (Array.isArray(items) && !items.some(isText)))

function walkZodTree(node: unknown, names: string[]): ServerMessage[] {
  if (!isPlain(node) || names.length > MAX_DEPTH) return []
  const children = [node.properties, node.items].filter(isContainer).flatMap(Object.entries)
  return [
    ...walk(isTextList(node.errors) && node.errors, names),
    ...children.flatMap(([name, child]) => walkZodTree(child, [...names, name])),
  ]
}

const textOf = ({ detail, msg, message, reason, title }: Plain) =>
  [detail, msg, message, reason, title].find(isText)

/** One error of a list, as JSON:API, RFC 9457, FastAPI and Zod's `issues` have them. */
const isErrorObject = (value: unknown): value is Plain => isPlain(value) && !!textOf(value)

function namesOf({ source, pointer, loc, path, field, name }: Plain): string[] {
  if (isPlain(source) && isText(source.pointer)) {
    // JSON:API points into its document, where `/data` is the record.
    return readPointer(source.pointer.replace(/^\/data(\/(attributes|relationships))?(?=\/|$)/, ''))
  }
  if (isText(pointer)) return readPointer(pointer)
  if (Array.isArray(loc)) {
    const names = loc.filter(isKey).map(String)
    // FastAPI first says which part of the request is wrong. Only the body holds attributes.
    if (names[0] === 'body') return names.slice(1)
    return /^(query|path|header|cookie)$/.test(names[0] ?? '') ? [names.join(' ')] : names
  }
  return [path ?? field ?? name].flat().filter(isKey).map(String)
}

const isKey = (key: unknown) => typeof key === 'string' || typeof key === 'number'

/** A JSON Pointer (RFC 6901), as `/first name` or, in a URI's fragment, as `#/first%20name`. */
function readPointer(pointer: string): string[] {
  const plain = pointer.startsWith('#') ? decode(pointer.slice(1)) : pointer
  const steps = plain.replace(/^\//, '').split('/')
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
}

function decode(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    // A lone `%` was not meant as an escape.
    return fragment
  }
}
