export const COLORS = {
  ink: '#1a212b',
  muted: '#56606e',
  rule: '#e3e7ec',
  blue: '#0b62b0',
  green: '#00704f',
  red: '#b13a00',
  amber: '#855400',
  purple: '#6b3fa0',
  contact: '#b3001b',
  closeCall: '#ffc53d',
};

const { ink, muted, blue, green, red, amber } = COLORS;
/** The screen's colours, which follow its theme, as they are printed. */
const PRINTED: Partial<Record<string, string>> = {
  ...{
    muted,
    accent: blue,
    good: green,
    danger: red,
    warning: amber,
    'series-1': blue,
    'series-2': red,
    'series-3': green,
  },
  ...{ 'contact-halo': '#f58a9b', 'close-call-halo': '#ffd66e', 'series-7': COLORS.purple },
};
export const printed = (color = ''): string => PRINTED[color.slice('var(--'.length, -1)] ?? ink;

const SANS = 'system-ui, "Segoe UI", "Helvetica Neue", Arial';
const JAPANESE = '"Hiragino Sans", "Yu Gothic UI", Meiryo, "Noto Sans CJK JP", "Noto Sans JP"';

export const STYLE = `
@page { size: A4; margin: 15mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
html { color-scheme: light; background: #fff; color: ${COLORS.ink}; font: 14px/1.45 ${SANS}, ${JAPANESE}, sans-serif;
  print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1.5rem; }
h1, h2, h3, p, li, figcaption, .free, .group td, .note td { overflow-wrap: anywhere; }
h1 { font-size: 1.8rem; line-height: 1.2; margin: 0 0 .3rem; }
h2 { font-size: 1.3rem; margin: 2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 1.5px solid; }
h3 { font-size: 1.05rem; margin: 1.3rem 0 .3rem; }
h2, h3, .explanation { break-after: avoid; break-inside: avoid; }
p { margin: .35rem 0; }
a { color: ${COLORS.blue}; }
nav a { margin-right: 1rem; white-space: nowrap; }
.explanation, .byline, .faded, small, dt { color: ${COLORS.muted}; }
.explanation, .notes { font-size: .92rem; }
.simulated { margin: .8rem 0; padding: .4rem .7rem; border: 1.5px solid; border-radius: 4px; color: ${COLORS.amber}; font-weight: 600; }
.counts { display: flex; gap: .6rem; margin: .7rem 0; }
.counts div { flex: 1; padding: .4rem .7rem; border: 1px solid ${COLORS.rule}; border-radius: 4px; }
.counts dd { margin: 0; font-size: 1.5rem; font-weight: 600; }
table { width: 100%; margin: .5rem 0; border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; }
thead, tbody, figure, li { break-inside: avoid; }
tbody { border-bottom: 1px solid ${COLORS.rule}; }
th, td { padding: .14rem .4rem; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid ${COLORS.muted}; font-weight: 600; line-height: 1.25; word-break: keep-all; }
th small { display: block; font-size: .95em; font-weight: 400; }
td { white-space: nowrap; }
.n { text-align: right; }
.n + :not(.n) { padding-left: .9rem; }
.free, .group td, .note td { white-space: pre-line; }
.free { min-width: 5em; }
.group td { background: #f3f5f7; font-weight: 600; color: ${COLORS.ink}; }
.note td { padding: 0 .4rem .14rem 2.2rem; color: ${COLORS.amber}; }
.notes { margin: .4rem 0; padding-left: 1.2rem; color: ${COLORS.amber}; }
.footnote { margin: .1rem 0; font-size: .88rem; color: ${COLORS.amber}; }
code { font: .92em ui-monospace, Consolas, "DejaVu Sans Mono", monospace; }
.hash { white-space: nowrap; font-size: .86em; }
.entry { min-width: 9em; }
.late { color: ${COLORS.red}; } .on-line { color: ${COLORS.green}; } .early { color: ${COLORS.blue}; }
.incident { padding: 0 .3em; border-radius: 3px; font-weight: 700; }
.contact { background: ${COLORS.contact}; color: #fff; text-transform: uppercase; }
.close-call { background: ${COLORS.closeCall}; color: ${COLORS.ink}; }
.alarm { margin: .7rem 0; padding: .45rem .7rem; border-radius: 4px; font-size: 1.1rem; font-weight: 700; text-transform: none; }
.stops table { font-size: .84rem; } .stops td > span { white-space: normal; }
.stops tbody:has(.not-judged) .note:last-child td { color: ${COLORS.muted}; }
.stops th, .stops td { padding-inline: .25rem; } .stops .note td { padding-left: 2.2rem; }
.unsure { font-style: italic; } :lang(ja) .unsure { font-style: normal; }
.apart { color: ${COLORS.amber}; }
.interval { padding-left: .4em; font-size: .9em; }
.assist { color: ${COLORS.purple}; font-weight: 600; }
.loose { color: ${COLORS.amber}; }
.faded span { color: inherit; }
figure { margin: .8rem 0; }
figcaption { font-weight: 600; }
.bars figure { margin: .3rem 0; } .bars figcaption { font-size: .92rem; }
figure > svg { display: block; width: 100%; font-size: 11px; }
.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.1rem; margin: .2rem 0; padding: 0; list-style: none; font-size: .88rem; }
.legend svg { width: 1.5em; height: 1em; margin-right: .25em; vertical-align: -.12em; }
@media print { html { font-size: 9pt; } body { max-width: none; margin: 0; padding: 0; } nav { display: none; } }
`;
