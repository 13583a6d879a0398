export interface TextColumn<Row> {
  title: string;
  value: (row: Row) => string | number | null | undefined;
  /** Decimals; without it, six significant figures. */
  digits?: number;
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** Text from a file must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

const widthOf = (text: string): number => text.length + (text.match(WIDE)?.length ?? 0);

/** Numbers to the right, words to the left, and a dash where there is no value. */
export function textTable<Row>(rows: readonly Row[], columns: TextColumn<Row>[]): string {
  const laidOut = columns.map(({ title, value, digits }) => {
    const values = rows.map(value);
    const cells = values.map((cell) => {
      if (typeof cell !== 'number') return cell?.replaceAll('\n', ' ') ?? '-';
      return digits === undefined ? String(Number(cell.toPrecision(6))) : cell.toFixed(digits);
    });
    const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), widthOf(title));
    const toRight = !values.some((cell) => typeof cell === 'string');
    return [title, ...cells].map((cell) => {
      const padding = ' '.repeat(width - widthOf(cell));
      return toRight ? padding + cell : cell + padding;
    });
  });
  return laidOut[0]
    .map((_, line) =>
      laidOut
        .map((cells) => cells[line])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of new Set(warnings)) console.error(`Warning: ${printable(warning)}`);
}

/** Prints the document with `--json`, and otherwise the text, with the document's warnings on standard error. */
export function printResult(
  flags: { json?: boolean },
  document: { warnings?: string[] } & Record<string, unknown>,
  text: () => string,
): void {
  if (flags.json) return console.log(JSON.stringify(document, null, 2));
  console.log(printable(text()));
  printWarnings(document.warnings ?? []);
}
