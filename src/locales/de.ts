import type { Messages } from '../core/index.js'
import { lastCount, lengthKind, rangeKind } from './ranges.js'

/** German messages, for `config.messages`. The name stands apart, so nothing must agree with it. */
export const de: Messages = {
  isNotEmpty: '{ATTRIBUTE_NAME}: Dieses Feld darf nicht leer sein.',
  isEqualToValue: '{ATTRIBUTE_NAME}: Der Wert muss {value} sein.',
  isNotEqualToValue: '{ATTRIBUTE_NAME}: Der Wert darf nicht {value} sein.',
  isIdenticalToConfirmation: '{ATTRIBUTE_NAME}: Der Wert muss mit der Bestätigung übereinstimmen.',
  isInstanceOfClass: '{ATTRIBUTE_NAME}: Der Wert muss vom Typ {className} sein.',
  isAnInteger: '{ATTRIBUTE_NAME}: Der Wert muss eine ganze Zahl sein.',
  isInRange: ({ params }) =>
    ({
      atLeast: '{ATTRIBUTE_NAME}: Der Wert muss mindestens {min} sein.',
      atMost: '{ATTRIBUTE_NAME}: Der Wert darf höchstens {max} sein.',
      exactly: '{ATTRIBUTE_NAME}: Der Wert muss {min} sein.',
      between: '{ATTRIBUTE_NAME}: Der Wert muss zwischen {min} und {max} liegen.',
    })[rangeKind(params)],
  hasLengthInRange: ({ params }) => {
    const isList = params.unit === 'items'
    const subject = isList ? 'Die Liste' : 'Der Text'
    const unit = isList ? (lastCount(params) === 1 ? 'Eintrag' : 'Einträge') : 'Zeichen'
    return {
      atLeast: `{ATTRIBUTE_NAME}: ${subject} muss mindestens {min} ${unit} haben.`,
      atMost: `{ATTRIBUTE_NAME}: ${subject} darf höchstens {max} ${unit} haben.`,
      exactly: `{ATTRIBUTE_NAME}: ${subject} muss genau {min} ${unit} haben.`,
      between: `{ATTRIBUTE_NAME}: ${subject} muss zwischen {min} und {max} ${unit} haben.`,
    }[lengthKind(params)]
  },
  onlyContainsSpecifiedObjects: '{ATTRIBUTE_NAME}: Die Auswahl enthält einen unzulässigen Wert.',
  isOneOf: '{ATTRIBUTE_NAME}: Dieser Wert ist nicht zulässig.',
  isEmailAddress: '{ATTRIBUTE_NAME}: Der Wert muss eine gültige E-Mail-Adresse sein.',
  isUriFriendly:
    '{ATTRIBUTE_NAME}: Erlaubt sind nur Kleinbuchstaben (a–z), Ziffern, Unterstriche und Bindestriche.',
  hasFormat: '{ATTRIBUTE_NAME}: Das Format ist ungültig.',
  isNumeric: ({ params }) =>
    params.onlyInteger
      ? '{ATTRIBUTE_NAME}: Der Wert muss eine ganze Zahl sein.'
      : '{ATTRIBUTE_NAME}: Der Wert muss eine Zahl sein.',
  isAccepted: '{ATTRIBUTE_NAME}: Die Zustimmung ist erforderlich.',
  isConfirmedBy: '{ATTRIBUTE_NAME}: Der Wert muss mit der Bestätigung übereinstimmen.',

  invalid: '{ATTRIBUTE_NAME}: Der Wert ist ungültig.',
  unchecked: '{ATTRIBUTE_NAME}: Der Wert konnte nicht geprüft werden.',
  badInput: '{ATTRIBUTE_NAME}: Die Eingabe ist unvollständig oder ungültig.',
  conflict:
    '{ATTRIBUTE_NAME}: Jemand anderes hat den Wert geändert. Bitte einen der beiden Werte wählen.',
  isUnique: '{ATTRIBUTE_NAME}: Der Wert kommt schon vor.',
  moreErrors: '{ATTRIBUTE_NAME}: Es gibt mehr Fehler, als hier stehen.',
  rowGone: '{ATTRIBUTE_NAME}: Diese Zeile wurde entfernt.',
  wrongType: '{ATTRIBUTE_NAME}: Der Wert hat den falschen Typ.',
  notPermitted: '{ATTRIBUTE_NAME}: Dieses Feld kann nicht geändert werden.',
  tooManyEntries: '{ATTRIBUTE_NAME}: Die Eingabe hat mehr als {limit} Einträge.',
  tooDeep: '{ATTRIBUTE_NAME}: Die Eingabe hat mehr als {limit} Ebenen.',

  textTooLong: '{ATTRIBUTE_NAME}: Die Eingabe ist zu lang.',
  severalCells: '{ATTRIBUTE_NAME}: Erlaubt ist nur ein Wert, ohne Tabulatoren oder Zeilenumbrüche.',
  ambiguousNumber:
    '{ATTRIBUTE_NAME}: Die Zahl ist mehrdeutig. Bitte wie 1234 oder {example} schreiben.',
  numberTooLarge: '{ATTRIBUTE_NAME}: Die Zahl ist zu groß.',
  tooManyDigits: '{ATTRIBUTE_NAME}: Die Zahl hat zu viele Stellen, um genau gespeichert zu werden.',
  wrongCurrency: '{ATTRIBUTE_NAME}: Der Betrag muss in {currency} angegeben sein.',
  ambiguousCurrency:
    '{ATTRIBUTE_NAME}: Das Währungszeichen ist mehrdeutig. Bitte {currency} schreiben oder das Zeichen weglassen.',
  tooManyDecimals: '{ATTRIBUTE_NAME}: Der Betrag darf höchstens {max} Nachkommastellen haben.',
  noDecimals: '{ATTRIBUTE_NAME}: Der Betrag darf keine Nachkommastellen haben.',
  missingZero:
    '{ATTRIBUTE_NAME}: Der Betrag ist mehrdeutig. Bitte eine Null vor das Dezimalzeichen schreiben.',
  notADate: '{ATTRIBUTE_NAME}: Der Wert muss ein Datum sein.',
  ambiguousDate:
    '{ATTRIBUTE_NAME}: Tag und Monat sind nicht eindeutig. Bitte wie {example} schreiben.',
  ambiguousYear: '{ATTRIBUTE_NAME}: Das Jahr ist nicht eindeutig. Bitte vierstellig schreiben.',
  fourDigitYear: '{ATTRIBUTE_NAME}: Das Jahr muss vierstellig sein.',
  incompleteYear: '{ATTRIBUTE_NAME}: Das Jahr ist unvollständig.',
  missingDay: '{ATTRIBUTE_NAME}: Der Tag fehlt.',
  noSuchMonth: '{ATTRIBUTE_NAME}: Diesen Monat gibt es nicht.',
  noSuchWeek: '{ATTRIBUTE_NAME}: Diese Woche gibt es nicht.',
  noSuchDay: '{ATTRIBUTE_NAME}: Diesen Tag gibt es nicht.',
  noSuchTime: '{ATTRIBUTE_NAME}: Diese Uhrzeit gibt es nicht.',
  wrongWeekday: '{ATTRIBUTE_NAME}: Der Wochentag passt nicht zum Datum.',
  unexpectedTime: '{ATTRIBUTE_NAME}: Das Datum darf keine Uhrzeit enthalten.',
  skippedTime: '{ATTRIBUTE_NAME}: Diese Uhrzeit wird bei der Zeitumstellung übersprungen.',
  repeatedTime:
    '{ATTRIBUTE_NAME}: Diese Uhrzeit kommt bei der Zeitumstellung zweimal vor. Bitte {first} oder {second} ergänzen.',
  unclosedQuote: '{ATTRIBUTE_NAME}: Ein Anführungszeichen wird nicht geschlossen.',
}
