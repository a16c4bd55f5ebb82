interface Kinds {
  Date: Date
  Map: Map<unknown, unknown>
  Set: Set<unknown>
  Blob: Blob
  File: File
  FormData: FormData
}

/** `instanceof` for a built-in class, which knows the objects of another window too. */
export const isA = <Name extends keyof Kinds>(value: unknown, name: Name): value is Kinds[Name] =>
  typeof value === 'object' && Object.prototype.toString.call(value) === `[object ${name}]`

export const isMapOrSet = (value: unknown): value is Kinds['Map' | 'Set'] =>
  isA(value, 'Map') || isA(value, 'Set')
