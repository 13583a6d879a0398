export { defineStrings } from './define-strings.ts';
export { useLanguage, useWording, type LanguageChoice } from './language.ts';
export { formatNumber, parseNumber } from './numbers.ts';
export { kmh } from '../../electron/contract/units.ts';
