import type { Messages } from '../core/index.js'
import { lastCount, lengthKind, rangeKind } from './ranges.js'

/** Spanish messages, for `config.messages`. The name stands apart, so nothing must agree with it. */
export const es: Messages = {
  isNotEmpty: '{ATTRIBUTE_NAME}: este campo no puede estar vacío.',
  isEqualToValue: '{ATTRIBUTE_NAME}: el valor debe ser {value}.',
  isNotEqualToValue: '{ATTRIBUTE_NAME}: el valor no puede ser {value}.',
  isIdenticalToConfirmation: '{ATTRIBUTE_NAME}: el valor debe coincidir con la confirmación.',
  isInstanceOfClass: '{ATTRIBUTE_NAME}: el valor debe ser de tipo {className}.',
  isAnInteger: '{ATTRIBUTE_NAME}: el valor debe ser un número entero.',
  isInRange: ({ params }) =>
    ({
      atLeast: '{ATTRIBUTE_NAME}: el valor debe ser como mínimo {min}.',
      atMost: '{ATTRIBUTE_NAME}: el valor debe ser como máximo {max}.',
      exactly: '{ATTRIBUTE_NAME}: el valor debe ser {min}.',
      between: '{ATTRIBUTE_NAME}: el valor debe estar entre {min} y {max}.',
    })[rangeKind(params)],
  hasLengthInRange: ({ params }) => {
    const [subject, one, many] =
      params.unit === 'items'
        ? ['la lista', 'elemento', 'elementos']
        : ['el texto', 'carácter', 'caracteres']
    const unit = lastCount(params) === 1 ? one : many
    return {
      atLeast: `{ATTRIBUTE_NAME}: ${subject} debe tener al menos {min} ${unit}.`,
      atMost: `{ATTRIBUTE_NAME}: ${subject} debe tener como máximo {max} ${unit}.`,
      exactly: `{ATTRIBUTE_NAME}: ${subject} debe tener exactamente {min} ${unit}.`,
      between: `{ATTRIBUTE_NAME}: ${subject} debe tener entre {min} y {max} ${unit}.`,
    }[lengthKind(params)]
  },
  onlyContainsSpecifiedObjects: '{ATTRIBUTE_NAME}: la selección contiene un valor no permitido.',
  isOneOf: '{ATTRIBUTE_NAME}: este valor no está permitido.',
  isEmailAddress: '{ATTRIBUTE_NAME}: el valor debe ser una dirección de correo electrónico válida.',
  isUriFriendly:
    '{ATTRIBUTE_NAME}: solo se admiten letras minúsculas (a–z), cifras, guiones y guiones bajos.',
  hasFormat: '{ATTRIBUTE_NAME}: el formato no es válido.',
  isNumeric: ({ params }) =>
    params.onlyInteger
      ? '{ATTRIBUTE_NAME}: el valor debe ser un número entero.'
      : '{ATTRIBUTE_NAME}: el valor debe ser un número.',
  isAccepted: '{ATTRIBUTE_NAME}: es necesario aceptar.',
  isConfirmedBy: '{ATTRIBUTE_NAME}: el valor debe coincidir con la confirmación.',

  invalid: '{ATTRIBUTE_NAME}: el valor no es válido.',
  unchecked: '{ATTRIBUTE_NAME}: no se ha podido comprobar el valor.',
  badInput: '{ATTRIBUTE_NAME}: el valor está incompleto o no es válido.',
  conflict: '{ATTRIBUTE_NAME}: otra persona ha cambiado el valor. Hay que elegir cuál se conserva.',
  isUnique: '{ATTRIBUTE_NAME}: el valor está repetido.',
  moreErrors: '{ATTRIBUTE_NAME}: hay más errores de los que se muestran.',
  rowGone: '{ATTRIBUTE_NAME}: esta fila se ha eliminado.',
  wrongType: '{ATTRIBUTE_NAME}: el tipo del valor no es correcto.',
  notPermitted: '{ATTRIBUTE_NAME}: este campo no se puede modificar.',
  tooManyEntries: '{ATTRIBUTE_NAME}: los datos tienen más de {limit} entradas.',
  tooDeep: '{ATTRIBUTE_NAME}: los datos tienen más de {limit} niveles.',

  textTooLong: '{ATTRIBUTE_NAME}: el texto es demasiado largo.',
  severalCells: '{ATTRIBUTE_NAME}: solo se admite un valor, sin tabulaciones ni saltos de línea.',
  ambiguousNumber: '{ATTRIBUTE_NAME}: el número es ambiguo; debe escribirse como 1234 o {example}.',
  numberTooLarge: '{ATTRIBUTE_NAME}: el número es demasiado grande.',
  tooManyDigits:
    '{ATTRIBUTE_NAME}: el número tiene demasiadas cifras para guardarlo con exactitud.',
  wrongCurrency: '{ATTRIBUTE_NAME}: el importe debe estar en {currency}.',
  ambiguousCurrency:
    '{ATTRIBUTE_NAME}: el símbolo de moneda es ambiguo; hay que escribir {currency} u omitirlo.',
  tooManyDecimals: '{ATTRIBUTE_NAME}: el importe debe tener como máximo {max} decimales.',
  noDecimals: '{ATTRIBUTE_NAME}: el importe no debe tener decimales.',
  missingZero:
    '{ATTRIBUTE_NAME}: el importe es ambiguo; hay que escribir un cero antes del separador decimal.',
  notADate: '{ATTRIBUTE_NAME}: el valor debe ser una fecha.',
  ambiguousDate:
    '{ATTRIBUTE_NAME}: el día y el mes son ambiguos; la fecha debe escribirse como {example}.',
  ambiguousYear: '{ATTRIBUTE_NAME}: el año es ambiguo; debe escribirse con cuatro cifras.',
  fourDigitYear: '{ATTRIBUTE_NAME}: el año debe tener cuatro cifras.',
  incompleteYear: '{ATTRIBUTE_NAME}: el año está incompleto.',
  missingDay: '{ATTRIBUTE_NAME}: falta el día.',
  noSuchMonth: '{ATTRIBUTE_NAME}: ese mes no existe.',
  noSuchWeek: '{ATTRIBUTE_NAME}: esa semana no existe.',
  noSuchDay: '{ATTRIBUTE_NAME}: ese día no existe.',
  noSuchTime: '{ATTRIBUTE_NAME}: esa hora no existe.',
  wrongWeekday: '{ATTRIBUTE_NAME}: el día de la semana no coincide con la fecha.',
  unexpectedTime: '{ATTRIBUTE_NAME}: la fecha no debe incluir la hora.',
  skippedTime: '{ATTRIBUTE_NAME}: esa hora no existe debido al cambio de horario.',
  repeatedTime:
    '{ATTRIBUTE_NAME}: esa hora se repite por el cambio de horario; hay que añadir {first} o {second}.',
  unclosedQuote: '{ATTRIBUTE_NAME}: faltan las comillas de cierre.',
}
