// Numbers, as replies hold them.
import * as z from 'zod';

/** Null where there is no number. */
export const measure = z.number().nullable();
export const numbers = z.array(z.number());
export const samples = z.array(measure);
export const pair = z.tuple([z.number(), z.number()]);

/** A series that is reduced for drawing. Null breaks its line. */
export const drawnSchema = z.object({ times: numbers, values: samples });
