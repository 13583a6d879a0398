export { defineStrings } from './define-strings.ts';
export { useLanguage, useWording, type LanguageChoice } from './language.ts';
export { formatNumber, kmh, parseNumber } from './numbers.ts';
