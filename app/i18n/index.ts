export { kmh } from '../../electron/contract/units.ts';
export { defineStrings, useWording, type KeyOf } from './define-strings.ts';
export { useLanguage, type LanguageChoice } from './language.ts';
export { formatNumber, parseNumber } from './numbers.ts';
