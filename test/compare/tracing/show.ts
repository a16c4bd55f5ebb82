/** Writes a value so that two texts are equal only if the values are, in the order of their keys too. */

/** How a test was made, such as `isInRange(0, 9)`. */
export const labels = new WeakMap<object, string>()

/** Some tests hand a store values that are endlessly deep or wide. */
const MAX_DEPTH = 30
const MAX_OBJECTS = 5000

export function show(root: unknown): string {
  const parents: object[] = []
  let objects = 0

  function write(value) {
    if (typeof value === 'string') return JSON.stringify(value)
    if (typeof value === 'bigint') return `${value}n`
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value)
    if (labels.has(value)) return labels.get(value)
    if ('~standard' in value) return `${value['~standard']?.vendor} schema`
    if (typeof value === 'function') return 'function'
    if (parents.includes(value)) return 'cycle'
    if (parents.length > MAX_DEPTH || ++objects > MAX_OBJECTS) return '…'
    parents.push(value)
    const text = writeObject(value)
    parents.pop()
    return text
  }

  function writeObject(value) {
    const prototype = Object.getPrototypeOf(value)
    if (prototype === Object.prototype) return `{${entries(value)}}`
    if (Array.isArray(value)) {
      const isDense = Object.keys(value).length === value.length
      return isDense ? `[${list(value)}]` : `Array(${value.length}){${entries(value)}}`
    }
    const name = prototype?.constructor?.name ?? 'NoPrototype'
    if (value instanceof Date) return `Date(${value.toJSON()})`
    if (value instanceof Error) return `${value.name}(${write(value.message)})`
    if (/^(Set|Map|FormData|URLSearchParams)$/.test(name)) return `${name}(${list([...value])})`
    // An element or an event leads to the whole of React.
    if ('nodeType' in value || 'preventDefault' in value) return name
    return `${name}{${entries(value)}}`
  }

  const list = (values) => values.map(write).join(', ')

  /** No getter is called, because to read `patch.$patch` changes what a store does next. */
  const entries = (object) =>
    Object.keys(object)
      .map((key) => {
        const { get, value } = Object.getOwnPropertyDescriptor(object, key)!
        return `${key || '""'}: ${get ? 'getter' : write(value)}`
      })
      .join(', ')

  try {
    return write(root)
  } catch {
    return 'unreadable'
  }
}

export const showCall = (name: string, parts: unknown[]) => `${name}(${parts.map(show).join(', ')})`
