import { defineStrings } from '../i18n/index.ts';

export const useStrings = defineStrings({
  working: ['Working…', '計算中…'],
  cancel: ['Cancel', '中止'],
  tryAgain: ['Try again', '再試行'],
});
