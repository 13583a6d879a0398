import * as z from 'zod';

/** How a profile knows a table without a header, whose columns' names say nothing. */
export const headerlessSchema = z.strictObject({
  /** Up to the last that holds anything. */
  columns: z.number().int().min(2),
  /** Rows a second. */
  rate: z.number().positive().optional(),
  /** What columns hold, by name; braces name several, as for a radar's slots. */
  values: z
    .record(
      z.string().max(1000),
      z.strictObject({ min: z.number().optional(), max: z.number().optional(), whole: z.boolean().optional() }),
    )
    .optional(),
});
export type Headerless = z.infer<typeof headerlessSchema>;

/** The name of a column that has none. `column` counts from 0. */
export const numberedColumn = (column: number): string => `Column ${column + 1}`;

/** The width of the table that has these channels, or undefined where a header named any of them. */
export function headerlessWidth(channels: string[], timeColumn: string | undefined): number | undefined {
  const names = timeColumn === undefined ? channels : [...channels, timeColumn];
  const numbers = names.map((name) => Number(/^Column (\d+)$/.exec(name)?.[1]));
  return channels.length > 0 && numbers.every(Number.isFinite) ? Math.max(...numbers) : undefined;
}
