export { kmh } from '../../electron/contract/units.ts';
export { defineStrings, labelsOf, useWording, type KeyOf } from './define-strings.ts';
export { LANGUAGE_NAMES, useLanguage } from './language.ts';
export { formatNumber, parseNumber } from './numbers.ts';
