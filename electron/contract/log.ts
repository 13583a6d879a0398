import * as z from 'zod';
import { readOptionsSchema } from './read-options.ts';
import { wordingSchema } from './wording.ts';

export const logReportSchema = z.object({
  rows: z.number(),
  frames: z.number(),
  emptyCells: z.number(),
  /** By reason, with the first places: line numbers in a text file, byte offsets in a binary one. */
  skipped: z.array(z.object({ reason: wordingSchema, count: z.number(), places: z.array(z.number()) })),
  truncated: wordingSchema.nullable(),
  warnings: z.array(wordingSchema),
  /** Silences longer than 2 s: how many, and the first of them, in s from the log's start. */
  holeCount: z.number(),
  holes: z.array(z.object({ start: z.number(), end: z.number() })),
  metadata: z.array(z.object({ key: z.string(), value: z.string() })),
});
export type LogReport = z.infer<typeof logReportSchema>;

export const logInfoSchema = z.object({
  /** SHA-256 of the source file. It names the log in every project. */
  hash: z.string(),
  name: z.string(),
  format: z.string(),
  bytes: z.number(),
  /** Unix time of the first sample, in s, where the file says. */
  startTime: z.number().nullable(),
  duration: z.number(),
  options: readOptionsSchema,
  report: logReportSchema,
});
export type LogInfo = z.infer<typeof logInfoSchema>;

export const dbcInfoSchema = z.object({ hash: z.string(), name: z.string() });
export type DbcInfo = z.infer<typeof dbcInfoSchema>;

export const channelInfoSchema = z.object({
  log: z.string(),
  name: z.string(),
  unit: z.string(),
  /** Samples; for a CAN signal, frames of its message. */
  count: z.number(),
  isText: z.boolean(),
});
export type ChannelInfo = z.infer<typeof channelInfoSchema>;

/** One time axis of a log: a table of columns, or the frames of one CAN id. */
export const streamInfoSchema = z.object({
  bus: z.string().nullable(),
  id: z.number().nullable(),
  extended: z.boolean(),
  /** The DBC message that decodes it. */
  message: z.string().nullable(),
  count: z.number(),
  /** Mean, in Hz. */
  rate: z.number().nullable(),
  /** In s. */
  longestStep: z.number(),
});
export type StreamInfo = z.infer<typeof streamInfoSchema>;
