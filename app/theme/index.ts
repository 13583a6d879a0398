export { AppTheme } from './app-theme.tsx';
export { COLORS, rampColor, seriesColor } from './colors.ts';
