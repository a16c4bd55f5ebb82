import type { Messages } from '../core/index.js'
import { lengthKind, rangeKind } from './ranges.js'

/** Japanese messages, for `config.messages`. */
export const ja: Messages = {
  isNotEmpty: '{ATTRIBUTE_NAME}を入力してください。',
  isEqualToValue: '{ATTRIBUTE_NAME}は{value}にしてください。',
  isNotEqualToValue: '{ATTRIBUTE_NAME}は{value}以外にしてください。',
  isIdenticalToConfirmation: '{ATTRIBUTE_NAME}が確認用の入力と一致しません。',
  isInstanceOfClass: '{ATTRIBUTE_NAME}は{className}型にしてください。',
  isAnInteger: '{ATTRIBUTE_NAME}は整数で入力してください。',
  isInRange: ({ params }) =>
    ({
      atLeast: '{ATTRIBUTE_NAME}は{min}以上にしてください。',
      atMost: '{ATTRIBUTE_NAME}は{max}以下にしてください。',
      exactly: '{ATTRIBUTE_NAME}は{min}にしてください。',
      between: '{ATTRIBUTE_NAME}は{min}以上{max}以下にしてください。',
    })[rangeKind(params)],
  hasLengthInRange: ({ params }) => {
    const unit = params.unit === 'items' ? '件' : '文字'
    return {
      atLeast: `{ATTRIBUTE_NAME}は{min}${unit}以上にしてください。`,
      atMost: `{ATTRIBUTE_NAME}は{max}${unit}以内にしてください。`,
      exactly: `{ATTRIBUTE_NAME}は{min}${unit}にしてください。`,
      between: `{ATTRIBUTE_NAME}は{min}${unit}以上{max}${unit}以内にしてください。`,
    }[lengthKind(params)]
  },
  onlyContainsSpecifiedObjects: '{ATTRIBUTE_NAME}に使用できない値が含まれています。',
  isOneOf: '{ATTRIBUTE_NAME}にこの値は使用できません。',
  isEmailAddress: '{ATTRIBUTE_NAME}は有効なメールアドレスの形式で入力してください。',
  isUriFriendly:
    '{ATTRIBUTE_NAME}には半角の英小文字、数字、アンダースコア、ハイフンのみ使用できます。',
  hasFormat: '{ATTRIBUTE_NAME}の形式が正しくありません。',
  isNumeric: ({ params }) =>
    params.onlyInteger
      ? '{ATTRIBUTE_NAME}は整数で入力してください。'
      : '{ATTRIBUTE_NAME}は数値で入力してください。',
  isAccepted: '{ATTRIBUTE_NAME}に同意してください。',
  isConfirmedBy: '{ATTRIBUTE_NAME}が確認用の入力と一致しません。',

  invalid: '{ATTRIBUTE_NAME}が正しくありません。',
  unchecked: '{ATTRIBUTE_NAME}を確認できませんでした。',
  badInput: '{ATTRIBUTE_NAME}の入力が不完全か、正しくありません。',
  conflict: '{ATTRIBUTE_NAME}は他の人が変更しました。残す値を選んでください。',
  isUnique: '{ATTRIBUTE_NAME}が重複しています。',
  moreErrors: '{ATTRIBUTE_NAME}には、ここに表示されていないエラーもあります。',
  rowGone: '{ATTRIBUTE_NAME}の行は削除されています。',
  wrongType: '{ATTRIBUTE_NAME}の型が正しくありません。',
  notPermitted: '{ATTRIBUTE_NAME}は変更できません。',
  tooManyEntries: '{ATTRIBUTE_NAME}の項目数が{limit}を超えています。',
  tooDeep: '{ATTRIBUTE_NAME}の階層の深さが{limit}を超えています。',

  textTooLong: '{ATTRIBUTE_NAME}が長すぎます。',
  severalCells: '{ATTRIBUTE_NAME}にはタブや改行を含めず、値を1つだけ入力してください。',
  ambiguousNumber:
    '{ATTRIBUTE_NAME}の区切り記号があいまいです。1234または{example}のように入力してください。',
  numberTooLarge: '{ATTRIBUTE_NAME}の値が大きすぎます。',
  tooManyDigits: '{ATTRIBUTE_NAME}は桁数が多すぎるため、正確に保存できません。',
  wrongCurrency: '{ATTRIBUTE_NAME}は{currency}の金額で入力してください。',
  ambiguousCurrency:
    '{ATTRIBUTE_NAME}の通貨記号があいまいです。{currency}と入力するか、記号を省いてください。',
  tooManyDecimals: '{ATTRIBUTE_NAME}は小数点以下{max}桁以内で入力してください。',
  noDecimals: '{ATTRIBUTE_NAME}は小数点以下を付けずに入力してください。',
  missingZero: '{ATTRIBUTE_NAME}の金額があいまいです。小数点の前に0を入力してください。',
  notADate: '{ATTRIBUTE_NAME}は日付で入力してください。',
  ambiguousDate: '{ATTRIBUTE_NAME}の月と日を区別できません。{example}のように入力してください。',
  ambiguousYear: '{ATTRIBUTE_NAME}のどの数字が年か区別できません。年は西暦4桁で入力してください。',
  fourDigitYear: '{ATTRIBUTE_NAME}の年は西暦4桁で入力してください。',
  incompleteYear: '{ATTRIBUTE_NAME}の年が入力途中です。',
  missingDay: '{ATTRIBUTE_NAME}は日まで入力してください。',
  noSuchMonth: '{ATTRIBUTE_NAME}に存在しない月が指定されています。',
  noSuchWeek: '{ATTRIBUTE_NAME}に存在しない週が指定されています。',
  noSuchDay: '{ATTRIBUTE_NAME}に存在しない日が指定されています。',
  noSuchTime: '{ATTRIBUTE_NAME}に存在しない時刻が指定されています。',
  wrongWeekday: '{ATTRIBUTE_NAME}の曜日が日付と一致しません。',
  unexpectedTime: '{ATTRIBUTE_NAME}は時刻を含めずに入力してください。',
  skippedTime: '{ATTRIBUTE_NAME}の時刻は、夏時間への切り替えのため存在しません。',
  repeatedTime:
    '{ATTRIBUTE_NAME}の時刻は、夏時間の終了により2回あります。{first}または{second}を付けてください。',
  unclosedQuote: '{ATTRIBUTE_NAME}の引用符が閉じられていません。',
}
