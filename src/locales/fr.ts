import type { Messages } from '../core/index.js'
import { lastCount, lengthKind, rangeKind } from './ranges.js'

/** French messages, for `config.messages`. The name stands apart, so nothing must agree with it. */
export const fr: Messages = {
  isNotEmpty: '{ATTRIBUTE_NAME}\u00a0: ce champ ne doit pas être vide.',
  isEqualToValue: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être {value}.',
  isNotEqualToValue: '{ATTRIBUTE_NAME}\u00a0: la valeur ne doit pas être {value}.',
  isIdenticalToConfirmation:
    '{ATTRIBUTE_NAME}\u00a0: la valeur doit correspondre à la confirmation.',
  isInstanceOfClass: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être de type {className}.',
  isAnInteger: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être un nombre entier.',
  isInRange: ({ params }) =>
    ({
      atLeast: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être au minimum {min}.',
      atMost: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être au maximum {max}.',
      exactly: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être {min}.',
      between: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être comprise entre {min} et {max}.',
    })[rangeKind(params)],
  hasLengthInRange: ({ params }) => {
    const [subject, one] =
      params.unit === 'items' ? ['la liste', 'élément'] : ['le texte', 'caractère']
    const unit = lastCount(params) < 2 ? one : `${one}s`
    return {
      atLeast: `{ATTRIBUTE_NAME}\u00a0: ${subject} doit contenir au moins {min} ${unit}.`,
      atMost: `{ATTRIBUTE_NAME}\u00a0: ${subject} doit contenir au plus {max} ${unit}.`,
      exactly: `{ATTRIBUTE_NAME}\u00a0: ${subject} doit contenir exactement {min} ${unit}.`,
      between: `{ATTRIBUTE_NAME}\u00a0: ${subject} doit contenir entre {min} et {max} ${unit}.`,
    }[lengthKind(params)]
  },
  onlyContainsSpecifiedObjects:
    '{ATTRIBUTE_NAME}\u00a0: la sélection contient une valeur non autorisée.',
  isOneOf: '{ATTRIBUTE_NAME}\u00a0: cette valeur n’est pas autorisée.',
  isEmailAddress: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être une adresse e-mail valide.',
  isUriFriendly:
    '{ATTRIBUTE_NAME}\u00a0: seuls les lettres minuscules (a–z), les chiffres, les tirets et les tirets bas sont autorisés.',
  hasFormat: '{ATTRIBUTE_NAME}\u00a0: le format n’est pas valide.',
  isNumeric: ({ params }) =>
    params.onlyInteger
      ? '{ATTRIBUTE_NAME}\u00a0: la valeur doit être un nombre entier.'
      : '{ATTRIBUTE_NAME}\u00a0: la valeur doit être un nombre.',
  isAccepted: '{ATTRIBUTE_NAME}\u00a0: l’acceptation est obligatoire.',
  isConfirmedBy: '{ATTRIBUTE_NAME}\u00a0: la valeur doit correspondre à la confirmation.',

  invalid: '{ATTRIBUTE_NAME}\u00a0: la valeur n’est pas valide.',
  unchecked: '{ATTRIBUTE_NAME}\u00a0: la valeur n’a pas pu être vérifiée.',
  badInput: '{ATTRIBUTE_NAME}\u00a0: la saisie est incomplète ou non valide.',
  conflict:
    '{ATTRIBUTE_NAME}\u00a0: quelqu’un d’autre a modifié la valeur. Choisissez celle à garder.',
  isUnique: '{ATTRIBUTE_NAME}\u00a0: la valeur est déjà utilisée.',
  moreErrors: '{ATTRIBUTE_NAME}\u00a0: il y a d’autres erreurs que celles affichées.',
  rowGone: '{ATTRIBUTE_NAME}\u00a0: cette ligne a été supprimée.',
  wrongType: '{ATTRIBUTE_NAME}\u00a0: le type de la valeur est incorrect.',
  notPermitted: '{ATTRIBUTE_NAME}\u00a0: ce champ ne peut pas être modifié.',
  tooManyEntries: '{ATTRIBUTE_NAME}\u00a0: les données comptent plus de {limit} entrées.',
  tooDeep: '{ATTRIBUTE_NAME}\u00a0: les données comptent plus de {limit} niveaux.',

  textTooLong: '{ATTRIBUTE_NAME}\u00a0: le texte est trop long.',
  severalCells:
    '{ATTRIBUTE_NAME}\u00a0: une seule valeur est autorisée, sans tabulation ni saut de ligne.',
  ambiguousNumber:
    '{ATTRIBUTE_NAME}\u00a0: le nombre est ambigu. Écrivez-le comme 1234 ou {example}.',
  numberTooLarge: '{ATTRIBUTE_NAME}\u00a0: le nombre est trop grand.',
  tooManyDigits:
    '{ATTRIBUTE_NAME}\u00a0: le nombre a trop de chiffres pour être conservé exactement.',
  wrongCurrency: '{ATTRIBUTE_NAME}\u00a0: le montant doit être en {currency}.',
  ambiguousCurrency:
    '{ATTRIBUTE_NAME}\u00a0: le symbole monétaire est ambigu. Écrivez {currency} ou omettez-le.',
  tooManyDecimals: '{ATTRIBUTE_NAME}\u00a0: le montant doit comporter au plus {max} décimales.',
  noDecimals: '{ATTRIBUTE_NAME}\u00a0: le montant ne doit pas comporter de décimales.',
  missingZero:
    '{ATTRIBUTE_NAME}\u00a0: le montant est ambigu. Écrivez un zéro avant le séparateur décimal.',
  notADate: '{ATTRIBUTE_NAME}\u00a0: la valeur doit être une date.',
  ambiguousDate:
    '{ATTRIBUTE_NAME}\u00a0: le jour et le mois sont ambigus. Écrivez la date comme {example}.',
  ambiguousYear: '{ATTRIBUTE_NAME}\u00a0: l’année est ambiguë. Écrivez-la avec quatre chiffres.',
  fourDigitYear: '{ATTRIBUTE_NAME}\u00a0: l’année doit comporter quatre chiffres.',
  incompleteYear: '{ATTRIBUTE_NAME}\u00a0: l’année est incomplète.',
  missingDay: '{ATTRIBUTE_NAME}\u00a0: il manque le jour.',
  noSuchMonth: '{ATTRIBUTE_NAME}\u00a0: ce mois n’existe pas.',
  noSuchWeek: '{ATTRIBUTE_NAME}\u00a0: cette semaine n’existe pas.',
  noSuchDay: '{ATTRIBUTE_NAME}\u00a0: ce jour n’existe pas.',
  noSuchTime: '{ATTRIBUTE_NAME}\u00a0: cette heure n’existe pas.',
  wrongWeekday: '{ATTRIBUTE_NAME}\u00a0: le jour de la semaine ne correspond pas à la date.',
  unexpectedTime: '{ATTRIBUTE_NAME}\u00a0: la date ne doit pas comporter d’heure.',
  skippedTime: '{ATTRIBUTE_NAME}\u00a0: cette heure n’existe pas en raison du changement d’heure.',
  repeatedTime:
    '{ATTRIBUTE_NAME}\u00a0: cette heure se répète lors du changement d’heure. Ajoutez {first} ou {second}.',
  unclosedQuote: '{ATTRIBUTE_NAME}\u00a0: un guillemet n’est pas fermé.',
}
