import { defineStrings } from '../i18n/index.ts';

export const usePlanStrings = defineStrings({
  along: ['Along the road', '前後位置'],
  across: ['To the left', '左方向'],
});
