import * as z from 'zod';
import type { Analysis } from './analysis.ts';
import { callsAbout } from './call.ts';
import { fileRefSchema } from './files.ts';
import { readOptionsSchema } from './read-options.ts';
import { recordIdSchema, recordKind } from './records.ts';
import { STEERING_FIELDS } from './steering-fields.ts';
import {
  driverTableSchema,
  identificationSchema,
  MOST_DRAWN_DRIVERS,
  overlaySchema,
  populationSchema,
  scenarioSchema,
  simulationSchema,
} from './steering-results.ts';
import { STEERING_RANGES, steeringSettings, steeringSetupSchema } from './steering-settings.ts';
import { vehicleSettings } from './vehicle.ts';
import { wordingSchema, words } from './wording.ts';

export const driverTableRecord = recordKind('driver-table', driverTableSchema);

/** When the driver was told to stop, in s of run time, as the engineer typed it. */
const brakeCueSchema = z.object({ runId: recordIdSchema, follower: z.number().int(), time: z.number() });
export type BrakeCue = z.infer<typeof brakeCueSchema>;
export const brakeCueRecord = recordKind('brake-cue', brakeCueSchema);

/** A cue belongs to a stop that begins within this many s of it. */
export const LONGEST_DEAD_TIME = 3;

export const MOST_SEED = 2 ** 32 - 1;
export const USUAL_DRAW = { count: 500, seed: 1 };

const { query, command, computation } = callsAbout('steering');
const calls = {
  'steering.setup': query({ output: steeringSetupSchema }),
  'steering.saveSetup': command({ input: steeringSetupSchema }),
  'steering.simulate': computation({
    input: z.object({ scenario: scenarioSchema, setup: steeringSetupSchema }),
    output: simulationSchema,
    reads: [],
  }),

  'steering.driverTables': query({
    output: z.array(z.object({ id: z.string(), name: z.string(), simulated: z.boolean(), count: z.number() })),
  }),
  'steering.importDrivers': command({
    input: z.object({ file: fileRefSchema, options: readOptionsSchema.default({}) }),
    output: z.object({ id: z.string(), warnings: z.array(wordingSchema) }),
  }),
  'steering.removeDrivers': command({ input: z.object({ id: recordIdSchema }), undoable: true }),
  /** A stored table never changes, so only another project makes this stale. */
  'steering.population': computation({
    input: z.object({
      tableId: recordIdSchema,
      count: z.number().int().min(1).max(MOST_DRAWN_DRIVERS),
      seed: z.number().int().min(0).max(MOST_SEED),
      setup: steeringSetupSchema,
    }),
    output: populationSchema,
    reads: [],
  }),

  /** The lane changes and emergency stops of the given runs, of one subject's, or of all. */
  'steering.identify': computation({
    input: z.object({ runIds: z.array(recordIdSchema).optional(), subjectId: recordIdSchema.optional() }),
    output: identificationSchema,
  }),
  /** Null where the manoeuvre is no longer found. */
  'steering.overlay': computation({
    input: z.object({ runId: recordIdSchema, id: z.string().max(300) }),
    output: overlaySchema.nullable(),
  }),
  'steering.saveCue': command({ input: z.object({ id: recordIdSchema.nullable(), cue: brakeCueSchema }) }),
  'steering.removeCue': command({ input: z.object({ id: recordIdSchema }) }),
};

export const steering = {
  calls,
  kept: [
    {
      kind: steeringSettings,
      label: words('Steering settings', '操舵の設定'),
      nested: Object.keys(STEERING_RANGES),
      fieldNames: STEERING_FIELDS,
    },
    { kind: vehicleSettings, label: words('Vehicle settings', '車両の設定'), fieldNames: STEERING_FIELDS },
    { kind: driverTableRecord, label: words('Table of drivers', 'ドライバー表'), whole: true },
    { kind: brakeCueRecord, label: words('Brake cue', '制動の合図'), whole: true },
  ],
  exports: ['manoeuvres'] as const,
} satisfies Analysis;
