// Turns a shape into a real schema of the form's library.
import { contentOf } from '../oracle/places.js'
import { breaksRefinement } from '../oracle/verdicts.js'
import { libraries } from './libraries.js'

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]))

function filled(form, shape, isKey) {
  const library = libraries[form.library]
  const objectOf = (fields, more) =>
    library.object({ ...more, ...mapValues(fields, (each) => schemaOf(form, each, true)) })
  // A field that can be hidden is tested by `when`, so its object asks only for the type.
  const isLoose = isKey && shape.shownBy
  switch (shape.kind) {
    case 'text':
      return library.text(isLoose ? 0 : 2)
    case 'count':
      return library.count(isLoose ? 999 : form.max, shape.isCoerced)
    case 'flag':
      return library.flag()
    case 'object':
      return objectOf(shape.fields)
    case 'union':
      return library.union(
        mapValues(shape.variants, (fields, kind) =>
          objectOf(fields, { kind: library.literal(kind) }),
        ),
      )
    case 'list':
      return library.list(objectOf(shape.row.fields, { id: library.count(999) }), shape.min)
    default:
      return library[shape.kind](schemaOf(form, shape.member))
  }
}

const built = new Map()

/** ArkType is too slow to build a schema on every render. The others are built anew, as if inline. */
function remembered(form, key, build) {
  if (form.library !== 'arktype') return build()
  const name = contentOf([form.max, form.hides, key])
  if (!built.has(name)) built.set(name, build())
  return built.get(name)
}

export const schemaOf = (form, shape, isKey = false) =>
  remembered(form, [shape, isKey], () => {
    const library = libraries[form.library]
    let schema = filled(form, shape, isKey)
    if (shape.blanks.includes('')) schema = library.orEmpty(schema)
    // While `onlyWhen` hides a number, the model holds null for it.
    const mayBeHidden = form.hides && isKey && shape.shownBy && shape.kind === 'count'
    if (shape.blanks.includes(null) || mayBeHidden) schema = library.orNull(schema)
    if (shape.blanks.includes(undefined)) schema = library.orUndefined(schema, isKey)
    return schema
  })

/** Its refinements point where no field is: below a null, and at a name that the model lacks. */
export const modelSchemaOf = (form) =>
  remembered(form, form.shape, () => {
    const library = libraries[form.library]
    let schema = schemaOf(form, form.shape)
    for (const [key, shape] of Object.entries(form.shape.fields)) {
      const holds = (model) => !breaksRefinement({ shape, value: model[key] }, model)
      if (shape.neededBy) schema = library.refine(schema, holds, [key, 'street'])
      if (shape.mustBeTicked) schema = library.refine(schema, holds, ['consent'])
    }
    return form.stopsEarly ? library.stopEarly(schema) : schema
  })
