/** Values that a path does not go into. */
type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | { arrayBuffer(): unknown }
  | { equals(other: never): boolean }
  | { toJSON(): unknown }
  | ((...parameters: never[]) => unknown)

/**
 * Every path into `T`. `Star` is `'*'` where patterns are allowed. `Seen` holds the types met on the
 * way. Where a path comes round to one of them, that type's own keys are the last to be spelt out.
 */
type Paths<T, Star extends string, Seen = never> = unknown extends T
  ? string
  : T extends Leaf
    ? never
    : T extends readonly (infer Row)[]
      ? Step<`${number}` | Star, Paths<Row, Star, Seen>>
      : Star | (T extends Seen ? LastKeys<T, Star> : KeyPaths<T, Star, Seen | T>)

type KeyPaths<T, Star extends string, Seen> = {
  [K in keyof T]-?: Step<KeyText<K, T[K], Star>, Paths<T[K], Star, Seen>>
}[keyof T]

type LastKeys<T, Star extends string> = {
  [K in keyof T]-?: Step<KeyText<K, T[K], Star>, LastPaths<T[K], Star>>
}[keyof T]

/** Paths stay exact into what holds only leaves, as that cannot come round. Any other is open. */
type LastPaths<T, Star extends string> = T extends Leaf
  ? never
  : (T extends readonly (infer Row)[] ? Row : T[keyof T]) extends Leaf
    ? Paths<T, Star>
    : string

/** In a pattern, any text would also swallow the paths below it, so only `*` is left. */
type KeyText<K, Value, Star extends string> = string extends K
  ? [Star] extends [never]
    ? string
    : [unknown extends Value ? Leaf : Value] extends [Leaf]
      ? string
      : Star
  : K extends string | number
    ? `${K}` | (number extends K ? Star : never)
    : never

type Step<Key extends string, Rest> = Key | `${Key}.${Rest & string}`

/** A dotted path into the model: `'lives'`, `'address.city'`, `'items.2.name'`. */
export type Attribute<M> = Paths<M, never> & string

/** The attributes whose value is a `Value`: `AttributeOf<Player, number>` is `'lives' | 'coins'`. */
export type AttributeOf<M, Value> = Holding<M, Attribute<M>, Value> & string

type Holding<M, A extends string, Value> = A extends unknown
  ? [ValueAt<M, A>] extends [Value]
    ? A
    : never
  : never

/** For a generic component: lets a hook read `Value` off an `AttributeOf`, and matches nothing else. */
export type KnownAs<M, Value> = [Value] extends [never] ? never : AttributeOf<M, Value>

/** An attribute in which `*` may stand for any row or key: `'items.*.name'`. */
export type Pattern<M> = Paths<M, '*'> & string

/** The type of the value at an attribute or pattern. */
export type ValueAt<T, Path extends string> = unknown extends T
  ? unknown
  : Path extends `${infer Key}.${infer Rest}`
    ? ValueAt<Child<T, Key>, Rest>
    : Child<T, Path>

type Child<T, Key extends string> = T extends Leaf
  ? never
  : Key extends keyof T
    ? T[Key]
    : T extends readonly (infer Row)[]
      ? Row
      : Key extends '*'
        ? T[keyof T]
        : Key extends `${infer Index extends keyof T & number}`
          ? T[Index]
          : never

/** The type of one row of the list at an attribute. */
export type RowAt<M, Path extends string> =
  NonNullable<ValueAt<M, Path>> extends readonly (infer Row)[] ? Row : never

/** A nested part of a model, with lists whole: the shape of a PATCH body. */
export type Changes<M> = M extends Leaf | readonly unknown[]
  ? M
  : { [K in keyof M]?: Changes<M[K]> }

/** A record as a server sends it: any part of the model, with Dates perhaps as ISO text. */
export type ServerRecord<M> = M extends Date
  ? M | string
  : M extends Leaf
    ? M
    : M extends readonly (infer Row)[]
      ? readonly ServerRecord<Row>[]
      : { [K in keyof M]?: ServerRecord<M[K]> }
