import type { z } from 'zod';
import { ANALYSES } from './analyses.ts';
import { projectCalls } from './projects.ts';
import { reportCalls } from './report.ts';
import { runCalls } from './runs.ts';
import { safekeepingCalls } from './safekeeping.ts';
import { viewerCalls } from './viewer.ts';

/** The one type that has the members of each type of a union. */
type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
const analysisCalls = Object.assign({}, ...ANALYSES.map(({ calls }) => calls)) as AllOf<
  (typeof ANALYSES)[number]['calls']
>;

/** Everything that a window or a command can ask of the service. */
export const calls = {
  ...projectCalls,
  ...runCalls,
  ...viewerCalls,
  ...reportCalls,
  ...safekeepingCalls,
  ...analysisCalls,
};

export type Calls = typeof calls;
export type CallName = keyof Calls;
export type CallInput<Name extends CallName> = z.input<Calls[Name]['input']>;
export type CallOutput<Name extends CallName> = z.output<Calls[Name]['output']>;
