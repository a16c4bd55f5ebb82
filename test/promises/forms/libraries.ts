// How each schema library spells the same few things.
import { type } from 'arktype'
import * as v from 'valibot'
import * as yup from 'yup'
import { z } from 'zod'

const message = 'Refined.'

const zod = {
  text: (min) => z.string().min(min),
  count: (max, isCoerced) => (isCoerced ? z.coerce : z).number().min(0).max(max),
  flag: () => z.boolean(),
  literal: (value) => z.literal(value),
  object: (fields) => z.object(fields),
  union: (variants) => z.discriminatedUnion('kind', Object.values(variants)),
  list: (row, min) => z.array(row).min(min),
  set: (member) => z.set(member),
  map: (member) => z.map(z.string(), member),
  orEmpty: (schema) => schema.or(z.literal('')),
  orNull: (schema) => schema.nullable(),
  orUndefined: (schema) => schema.optional(),
  refine: (schema, holds, path) => schema.refine(holds, { path, message }),
}

const valibot = {
  text: (min) => v.pipe(v.string(), v.minLength(min)),
  count: (max) => v.pipe(v.number(), v.minValue(0), v.maxValue(max)),
  flag: () => v.boolean(),
  literal: (value) => v.literal(value),
  object: (fields) => v.object(fields),
  union: (variants) => v.variant('kind', Object.values(variants)),
  list: (row, min) => v.pipe(v.array(row), v.minLength(min)),
  set: (member) => v.set(member),
  map: (member) => v.map(v.string(), member),
  orEmpty: (schema) => v.union([schema, v.literal('')]),
  orNull: (schema) => v.nullable(schema),
  orUndefined: (schema) => v.optional(schema),
  refine: (schema, holds, path) => v.pipe(schema, v.forward(v.check(holds, message), path)),
  stopEarly: (schema) => v.config(schema, { abortEarly: true }),
}

const arktype = {
  text: (min) => type.string.atLeastLength(min),
  count: (max) => type(`0 <= number <= ${max}`),
  flag: () => type.boolean,
  literal: (value) => type.unit(value),
  object: (fields) => type(fields),
  union: (variants) => type.or(...Object.values(variants)),
  list: (row, min) => row.array().atLeastLength(min),
  set: (member) => type('Set').narrow((set) => [...set].every(member.allows)),
  map: (member) => type('Map').narrow((map) => [...map.values()].every(member.allows)),
  orEmpty: (schema) => schema.or("''"),
  orNull: (schema) => schema.or('null'),
  orUndefined: (schema, isKey) => (isKey ? schema.optional() : schema.or('undefined')),
  refine: (schema, holds, path) =>
    schema.narrow((model, context) => holds(model) || context.reject({ path, message })),
}

/** A change of config is seen through `describe()`, which has the `meta` but not the function. */
const allPassing = (member) =>
  yup
    .mixed()
    .defined()
    .meta(member.describe())
    .test((all) => [...all.values()].every((each) => member.isValidSync(each)))

const yupLibrary = {
  text: (min) => yup.string().strict().defined().min(min),
  count: (max) => yup.number().strict().defined().min(0).max(max),
  flag: () => yup.boolean().defined(),
  literal: (value) => yup.mixed().oneOf([value]),
  object: (fields) => yup.object(fields).strict().default(undefined).defined(),
  union: (variants) => yup.lazy(({ kind }) => variants[kind]).meta(yup.object(variants).describe()),
  list: (row, min) => yup.array(row).strict().defined().min(min),
  set: allPassing,
  map: allPassing,
  orEmpty: (schema) =>
    yup.lazy((value) => (value === '' ? yup.string() : schema)).meta(schema.describe()),
  orNull: (schema) => schema.nullable(),
  orUndefined: (schema) => schema.optional(),
  refine: (schema, holds, path) =>
    schema.test(
      (model, context) => holds(model) || context.createError({ path: path.join('.'), message }),
    ),
}

export const libraries = { zod, valibot, arktype, yup: yupLibrary }
