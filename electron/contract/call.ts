import type { z } from 'zod';

/** The parts of a project that can change. A screen refetches the calls that read what a command wrote. */
export type Topic =
  'project' | 'runs' | 'settings' | 'braking' | 'ratings' | 'following' | 'friction' | 'steering' | 'backups' | 'file';

interface Shapes<Input extends z.ZodType, Output extends z.ZodType> {
  input: Input;
  /** Plain JSON in SI units: null where there is no number, never NaN, Infinity or a typed array. */
  output: Output;
}

export interface CallSpec<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
  Place extends 'main' | 'models' = 'main' | 'models',
> extends Shapes<Input, Output> {
  runs: Place;
  reads: Topic[];
  writes: Topic[];
  internal?: true;
  /** A window may add an `undoStep` to its input, for `history.replay`. Its handler must not be async. */
  undoable?: true;
}

/** A quick read in the main process. */
export function query<Input extends z.ZodType, Output extends z.ZodType>(
  spec: Shapes<Input, Output> & { reads: Topic[] },
): CallSpec<Input, Output, 'main'> {
  return { ...spec, runs: 'main', writes: [] };
}

/** A change to the project, made in the main process. */
export function command<Input extends z.ZodType, Output extends z.ZodType>(
  spec: Shapes<Input, Output> & { writes: Topic[]; undoable?: true },
): CallSpec<Input, Output, 'main'> {
  return { ...spec, runs: 'main', reads: [] };
}

/** A job in the utility process, on a read-only connection, with progress and cancel. */
export function computation<Input extends z.ZodType, Output extends z.ZodType>(
  spec: Shapes<Input, Output> & { reads: Topic[] },
): CallSpec<Input, Output, 'models'> {
  return { ...spec, runs: 'models', writes: [] };
}

/** A call that a handler may make and a window may not, as one must be that is given a path. */
export function internal<Spec extends CallSpec>(spec: Spec): Spec {
  return { ...spec, internal: true };
}
