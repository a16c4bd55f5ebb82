const SOURCE = /* @__PURE__ */ Symbol('use-vet')

/**
 * Makes a function that gives objects keys whose values are worked out when they are read. They are
 * own keys, so a spread keeps them. All the objects share their getters, because getters written
 * in a literal give each object a slow shape of its own.
 */
export const lazyKeys = <Key extends string, Source>(
  keys: readonly Key[],
  read: (key: Key, source: Source) => unknown,
) => {
  const descriptors = keys.map((key) => ({
    enumerable: true,
    get(this: { [SOURCE]: Source }) {
      return read(key, this[SOURCE])
    },
  }))
  return <T extends object>(object: T, source: Source) => {
    Object.defineProperty(object, SOURCE, { value: source })
    keys.forEach((key, index) => Object.defineProperty(object, key, descriptors[index]!))
    return object as T & Record<Key, unknown>
  }
}
