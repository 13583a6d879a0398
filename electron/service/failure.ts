import { InputError, UnreadableLog } from '../contract/input-error.ts';
import { WordedFailure, type Failure } from '../contract/messages.ts';
import { explainFileError } from '../logs/file-error.ts';
import { explainStoreError } from '../store/store-error.ts';

export const cancellation = (): WordedFailure =>
  new WordedFailure({ kind: 'cancelled', wording: { en: 'Cancelled.', ja: '中止しました。' } });

/** The error to throw for a failure, so that bad input is an `InputError` on either side of a process. */
export function errorFor(failure: Failure): Error {
  if (failure.isUnreadableLog) return new UnreadableLog(failure.wording);
  return failure.kind === 'input' ? new InputError(failure.wording, failure.question) : new WordedFailure(failure);
}

/** Words any error for the user. One that nobody expected also goes to `logFault`. */
export function describeFailure(error: unknown, projectFile: string, logFault?: (error: unknown) => void): Failure {
  if (error instanceof WordedFailure) return error.failure;
  if (error instanceof UnreadableLog) return { kind: 'input', wording: error.wording, isUnreadableLog: true };
  const explained = explainFileError(explainStoreError(error, projectFile));
  if (explained instanceof InputError)
    return { kind: 'input', wording: explained.wording, question: explained.question };
  logFault?.(error);
  const detail = error instanceof Error ? error.message : String(error);
  return {
    kind: 'fault',
    wording: {
      en: `Track Debrief met a fault of its own (${detail}). What was saved before is whole.`,
      ja: `Track Debrief の内部でエラーが発生しました（${detail}）。保存済みの内容は無事です。`,
    },
  };
}
