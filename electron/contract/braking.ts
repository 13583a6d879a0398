import * as z from 'zod';
import type { Analysis } from './analysis.ts';
import { ASSIST_FIELDS, assistSettings } from './assist-settings.ts';
import {
  brakeEventSchema,
  brakingSettings,
  brakingSettingsSchema,
  eventRefSchema,
  onsetEditRecord,
  onsetEditSchema,
} from './brake-event.ts';
import { assistCalls } from './braking-assist.ts';
import { lineCalls, savedLineRecord } from './braking-lines.ts';
import { callsAbout } from './call.ts';
import { LINE_FIELDS, ONSET_FIELDS } from './onset-fields.ts';
import { recordIdSchema } from './records.ts';
import { drawnSchema, numbers, pair, samples } from './shapes.ts';
import { wordingSchema, words } from './wording.ts';

const reviewSchema = z.object({
  events: z.array(brakeEventSchema),
  /** The settings that gave these verdicts. */
  settings: brakingSettingsSchema,
  runs: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      /** True where nothing about a lead car is mapped, as for a trailer's or a steering log. */
      leadless: z.boolean(),
      /** Why it was not searched for stops. */
      obstacle: wordingSchema.nullable(),
      warnings: z.array(wordingSchema),
      /** Exclusions whose stop is no longer found. Each has a warning too. */
      looseEdits: z.array(z.object({ id: recordIdSchema, at: eventRefSchema })),
    }),
  ),
});
export type Review = z.infer<typeof reviewSchema>;

/** A stop and the seconds around it, on one time axis. Null where there is no lead or no sample. */
const stopTraceSchema = z.object({
  time: numbers,
  gap: samples,
  ownSpeed: samples,
  leadSpeed: samples,
  relativeSpeed: samples,
  /** Smoothed, and positive when slowing. */
  deceleration: samples,
  /** 1 while on and 0 while off; null without the channel. */
  pedal: samples.nullable(),
  assist: samples.nullable(),
  /** Only for the one approach that the stop belongs to, along which the gap never turns back. */
  kdb: samples,
  ttc: samples,
});
export type StopTrace = z.infer<typeof stopTraceSchema>;

const stopCurvesSchema = z.object({
  trace: stopTraceSchema,
  /** The constant slope from the onset, in the KdB–D plane. */
  tangent: z.object({ time: numbers, gap: numbers, kdb: numbers }).nullable(),
  /** Both phases, from the onset. */
  expert: z.object({ time: numbers, gap: numbers, relativeSpeed: numbers, deceleration: numbers }).nullable(),
});
export type StopCurves = z.infer<typeof stopCurvesSchema>;

/** An edit's record, as it was or is. Null where there is none. */
const editStateSchema = z.object({ id: recordIdSchema, edit: onsetEditSchema.nullable() });
export type EditState = z.infer<typeof editStateSchema>;

const { query, command, computation } = callsAbout('braking');
const calls = {
  ...lineCalls,
  ...assistCalls,
  /** Every stop of the given runs, or of the whole project, judged. */
  'braking.review': computation({
    input: z.object({ runIds: z.array(recordIdSchema).optional() }),
    output: reviewSchema,
  }),
  /** A stop with the expert's tangent and profile. */
  'braking.curves': computation({
    input: brakeEventSchema.pick({ runId: true, follower: true, time: true, endTime: true, source: true }),
    output: stopCurvesSchema,
  }),
  /** What the detector sees of a car, reduced for drawing: over `range`, or the whole run. */
  'braking.timeline': computation({
    input: z.object({ runId: recordIdSchema, follower: z.number(), range: pair.nullable() }),
    output: z.object({
      start: z.number(),
      end: z.number(),
      ownSpeed: drawnSchema,
      leadSpeed: drawnSchema,
      gap: drawnSchema,
      deceleration: drawnSchema,
    }),
  }),
  /** Adds `change` to an onset's edit, or with null removes the edit.  Restoring `before` undoes it. */
  'braking.editOnset': command({
    input: z.object({
      at: eventRefSchema,
      editId: recordIdSchema.nullable(),
      change: onsetEditSchema.omit({ at: true }).partial().nullable(),
    }),
    output: z.object({ before: editStateSchema, after: editStateSchema }),
    undoable: true,
  }),
  'braking.restoreEdit': command({ input: editStateSchema }),
  'braking.settings': query({ output: brakingSettingsSchema }),
  'braking.saveSettings': command({ input: brakingSettingsSchema }),
};

export const braking = {
  calls,
  kept: [
    {
      kind: brakingSettings,
      label: words('Braking settings', 'ブレーキの設定'),
      nested: ['onset'],
      fieldNames: { ...ONSET_FIELDS, ...LINE_FIELDS },
      together: [
        ['line', 'lineName'],
        ['onset.trigger', 'onset.start'],
      ],
    },
    { kind: assistSettings, label: words('Assist settings', '減速支援の設定'), fieldNames: ASSIST_FIELDS },
    {
      kind: onsetEditRecord,
      label: words('Edited onset', 'ブレーキ開始点の編集'),
      blank: { added: false, excluded: false },
    },
    { kind: savedLineRecord, label: words('Saved judgment line', '保存した判定線'), whole: true },
  ],
  exports: ['events'] as const,
} satisfies Analysis;
