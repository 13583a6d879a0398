import { createTheme, DEFAULT_THEME, type CSSVariablesResolver } from '@mantine/core';

const FONTS =
  '"Inter Variable", system-ui, -apple-system, "Segoe UI", "Hiragino Sans", "Yu Gothic UI", Meiryo, "Noto Sans CJK JP", "Noto Sans JP", sans-serif';

const COMPACT = [
  ...['Autocomplete', 'Button', 'Checkbox', 'Chip', 'Input', 'InputWrapper', 'MultiSelect', 'NativeSelect'],
  ...['NumberInput', 'Radio', 'SegmentedControl', 'Select', 'Switch', 'TagsInput', 'Textarea', 'TextInput'],
];

export const theme = createTheme({
  fontFamily: FONTS,
  fontSizes: { xs: '12px', sm: '13px', md: '13px', lg: '15px', xl: '18px' },
  spacing: { xs: '6px', sm: '10px', md: '14px', lg: '20px', xl: '28px' },
  headings: {
    fontFamily: FONTS,
    fontWeight: '600',
    sizes: {
      h1: { fontSize: '18px' },
      h2: { fontSize: '14px' },
      h3: { fontSize: '13px' },
      h4: { fontSize: '13px' },
    },
  },
  defaultRadius: 'sm',
  primaryColor: 'blue',
  primaryShade: 8,
  cursorType: 'pointer',
  respectReducedMotion: true,
  colors: {
    blue: [
      '#e9f3fc',
      '#d5e7f8',
      '#abcff2',
      '#8cc2f3',
      '#74b8f5',
      '#3f92dd',
      '#237dcf',
      '#146fc0',
      '#0b62b0',
      '#094f8f',
    ],
    dark: [
      '#e3e8ee',
      '#c3cbd5',
      '#a2adbb',
      '#7b8696',
      '#3d4754',
      '#2c343f',
      '#222932',
      '#191e25',
      '#141920',
      '#101419',
    ],
  },
  components: {
    ...Object.fromEntries(COMPACT.map((name) => [name, { defaultProps: { size: 'xs' } }])),
    Text: { defaultProps: { size: 'sm' } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 600 } },
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    Tooltip: { defaultProps: { openDelay: 300, fz: 'xs', multiline: true, maw: 320 } },
    Menu: { defaultProps: { shadow: 'md', withInitialFocusPlaceholder: false } },
    Modal: { defaultProps: { centered: true }, styles: { title: { fontWeight: 600, fontSize: 15 } } },
    Slider: { defaultProps: { size: 'xs', thumbSize: 12, label: null } },
    Alert: { defaultProps: { p: 'sm' } },
  },
});

/** Mantine's own shades of each colour, moved far enough from their backgrounds for WCAG AA. */
function readableShades(scheme: 'light' | 'dark'): Record<string, string> {
  const names = Object.keys(DEFAULT_THEME.colors).filter((name) => name !== 'dark');
  return Object.fromEntries(
    names.flatMap((name) => {
      const color = `--mantine-color-${name}`;
      const darkened = (percent: number): string => `color-mix(in srgb, var(${color}-9) ${percent}%, black)`;
      const tint = (percent: number): string => `color-mix(in srgb, var(${color}-6) ${percent}%, var(--surface))`;
      const deep = ['blue', 'gray', 'red'].includes(name) ? `var(${color}-9)` : darkened(68);
      const text = scheme === 'light' ? darkened(name === 'blue' ? 100 : 68) : `var(${color}-3)`;
      return [
        [`${color}-text`, text],
        [`${color}-outline`, text],
        [`${color}-light-color`, text],
        [`${color}-light`, tint(13)],
        [`${color}-light-hover`, tint(20)],
        [`${color}-filled`, name === 'blue' ? `var(${color}-8)` : deep],
        [`${color}-filled-hover`, darkened(name === 'blue' ? 100 : 58)],
      ];
    }),
  );
}

const SURFACES = {
  '--mantine-color-body': 'var(--surface)',
  '--mantine-color-text': 'var(--ink)',
  '--mantine-color-dimmed': 'var(--muted)',
  '--mantine-color-placeholder': 'var(--muted)',
  '--mantine-color-error': 'var(--danger)',
  '--mantine-color-anchor': 'var(--accent)',
  '--mantine-color-default-border': 'var(--border)',
};

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: { ...SURFACES, ...readableShades('light') },
  dark: { ...SURFACES, ...readableShades('dark') },
});
