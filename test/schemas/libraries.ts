/** The same few schemas in each library and version. A library that lacks one leaves it out. */
import { type } from 'arktype'
import { Schema as Effect4 } from 'effect'
import { Schema as Effect3 } from 'effect-3'
import Joi from 'joi'
import * as v from 'valibot'
import * as yup from 'yup'
import { z } from 'zod'
import { z as z324 } from 'zod-3.24'
import { z as z40 } from 'zod-4.0'
import { z as z41 } from 'zod-4.1'
import * as mini from 'zod/mini'

const zodOf = (
  zod,
  {
    min = (size) => zod.string().min(size),
    message = (text) => text,
    fallback = (schema, value) => schema.default(value),
  } = {},
) => ({
  object: (fields) => zod.object(fields),
  form: (fields) => zod.object(fields),
  text: min,
  number: () => zod.number(),
  date: () => zod.date(),
  nullable: (schema) => zod.nullable(schema),
  optional: (schema) => zod.optional(schema),
  flag: () => zod.boolean(),
  list: (row) => zod.array(row),
  fallback,
  numberWith: (text) => zod.number(message(text)),
})

const effectOf = (Schema, toStandard, min) => ({
  object: (fields) => Schema.Struct(fields),
  form: (fields) => toStandard(Schema.Struct(fields)),
  text: min,
  number: () => Schema.Number,
  nullable: (schema) => Schema.NullOr(schema),
  optional: (schema) => Schema.optional(schema),
  flag: () => Schema.Boolean,
  list: (row) => Schema.Array(row),
})

export const LIBRARIES = {
  'Zod 4.6': zodOf(z),
  'Zod 4.1': zodOf(z41),
  'Zod 4.0': zodOf(z40),
  '`zod/mini`': zodOf(mini, {
    min: (size) => mini.string().check(mini.minLength(size)),
    fallback: mini._default,
  }),
  'Zod 3.24': zodOf(z324, { message: (message) => ({ message }) }),
  'Valibot 1': {
    ...zodOf(v, { min: (size) => v.pipe(v.string(), v.minLength(size)), fallback: v.optional }),
  },
  'ArkType 3': {
    object: (fields) => type(fields),
    form: (fields) => type(fields),
    text: (size) => type.string.atLeastLength(size),
    number: () => type.number,
    date: () => type.Date,
    nullable: (schema) => schema.or('null'),
    optional: (schema) => schema.optional(),
    flag: () => type.boolean,
    list: (row) => row.array(),
    fallback: (schema, value) => schema.default(value),
  },
  'Yup 1.7': {
    object: (fields) => yup.object(fields).default(undefined).required(),
    form: (fields) => yup.object(fields),
    text: (size) => yup.string().required().min(size),
    number: () => yup.number().required(),
    date: () => yup.date().strict().required(),
    nullable: (schema) => schema.nullable(),
    optional: (schema) => schema.optional(),
    flag: () => yup.boolean().required(),
    list: (row) => yup.array(row).required(),
    fallback: (schema, value) => schema.default(value),
    numberWith: (text) => yup.number().required(text),
  },
  'Joi 18': {
    object: (fields) => Joi.object(fields).required(),
    form: (fields) => Joi.object(fields),
    text: (size) => Joi.string().min(size).required(),
    number: () => Joi.number().required(),
    date: () => Joi.date().required(),
    nullable: (schema) => schema.allow(null),
    optional: (schema) => schema.optional(),
    flag: () => Joi.boolean().required(),
    list: (row) => Joi.array().items(row.optional()).required(),
    fallback: (schema, value) => schema.optional().default(value),
  },
  'Effect 4': effectOf(Effect4, Effect4.toStandardSchemaV1, (size) =>
    Effect4.String.check(Effect4.isMinLength(size)),
  ),
  'Effect 3': effectOf(Effect3, Effect3.standardSchemaV1, (size) =>
    Effect3.String.pipe(Effect3.minLength(size)),
  ),
}
