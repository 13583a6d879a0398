import * as z from 'zod';

/** The parts of a project that can change. A screen refetches the calls that read what a command wrote. */
export type Topic =
  'project' | 'runs' | 'settings' | 'braking' | 'ratings' | 'following' | 'friction' | 'steering' | 'backups' | 'file';

export interface CallSpec<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
  Place extends 'main' | 'models' = 'main' | 'models',
> {
  input: Input;
  /** Plain JSON in SI units: null where there is no number, never NaN, Infinity or a typed array. */
  output: Output;
  runs: Place;
  reads: Topic[];
  writes: Topic[];
  internal?: true;
  /** A window may add an `undoStep` to its input, for `history.replay`. Its handler must not be async. */
  undoable?: true;
}

const NO_INPUT = z.object({});
type NoInput = typeof NO_INPUT;

/** Makes calls that run in one place, and have the usual topics unless they name their own. */
const callsIn =
  <Place extends CallSpec['runs']>(runs: Place, usual: Pick<CallSpec, 'reads' | 'writes'>) =>
  <Input extends z.ZodType = NoInput, Output extends z.ZodType = z.ZodNull>(
    spec: Partial<Omit<CallSpec<Input, Output>, 'runs'>>,
  ) =>
    ({ input: NO_INPUT, output: z.null(), runs, ...usual, ...spec }) as CallSpec<Input, Output, Place>;

/** The three kinds of call, for a feature with these topics. A call takes nothing and gives null, unless it says so. */
export const callsAbout = (...topics: Topic[]) => ({
  /** A quick read in the main process. */
  query: callsIn('main', { reads: topics, writes: [] }),
  /** A change to the project, made in the main process. */
  command: callsIn('main', { reads: [], writes: topics }),
  /** A job in the utility process, on a read-only connection, with progress and cancel. It also reads the runs. */
  computation: callsIn('models', { reads: [...new Set<Topic>(['runs', ...topics])], writes: [] }),
});

/** A call that a handler may make and a window may not, as one must be that is given a path. */
export function internal<Spec extends CallSpec>(spec: Spec): Spec {
  return { ...spec, internal: true };
}
