/** Valibot and Yup offer no JSON Schema, but their object schemas do list their keys. */

export interface Shape {
  /** Valibot's: what `optional` or `nullable` wraps, an object's keys, and a list's row. */
  wrapped?: Shape
  entries?: Record<string, Shape>
  item?: Shape
  /** Yup's. */
  fields?: Record<string, Shape>
  innerType?: Shape
}

const unwrap = (shape: Shape): Shape => (shape.wrapped ? unwrap(shape.wrapped) : shape)

export const keysIn = (shape: Shape) => unwrap(shape).entries ?? unwrap(shape).fields

export function shapesBelow(shape: Shape, key: string): Shape[] {
  const keys = keysIn(shape)
  const below = keys
    ? Object.hasOwn(keys, key) && keys[key]
    : (unwrap(shape).item ?? shape.innerType)
  return below ? [below] : []
}
