import type { ReadQuestion } from './read-options.ts';
import type { Wording } from './wording.ts';

/** A fault that the user can mend. Its wording names the file, the place, the cause and what to do. */
export class InputError extends Error {
  readonly wording: Wording;
  /** Set where the file is ambiguous, and one read option settles it. */
  readonly question?: ReadQuestion;

  constructor(wording: Wording, question?: ReadQuestion) {
    super(wording.en);
    this.name = 'InputError';
    this.wording = wording;
    this.question = question;
  }
}

/** A file's own content keeps it from being read as a log, whatever the user answers. Other files are not affected. */
export class UnreadableLog extends InputError {}

/** What `work` gives, or else what `instead` makes of its `InputError`. Any other error goes on. */
export function attempt<Value, Other>(work: () => Value, instead: (error: InputError) => Other): Value | Other {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return instead(error);
    throw error;
  }
}

/** What `work` gives, or `fallback` if it fails in any way. */
export function valueOr<Value, Fallback>(fallback: Fallback, work: () => Value): Value | Fallback {
  try {
    return work();
  } catch {
    return fallback;
  }
}

/** A value that must be there. `missing` tells the user why it is not. */
export function required<Value>(value: Value | null | undefined, missing: Wording): Value {
  if (value === null || value === undefined) throw new InputError(missing);
  return value;
}

export function refuseIf(isWrong: boolean, why: Wording): void {
  if (isWrong) throw new InputError(why);
}
