const START_OF_2000 = Date.UTC(2000, 0) / 1000;
const START_OF_2100 = Date.UTC(2100, 0) / 1000;

/** Tells a date from a count of seconds since the logger started. */
export const isUnixTime = (seconds: number): boolean => seconds >= START_OF_2000 && seconds < START_OF_2100;

export type LocalTime = [year: number, month: number, day: number, hour: number, minute: number, second: number];

/**
 * The Unix time of a date that names no zone, taken in this computer's, as the logging computer wrote it in its own.
 * `month` counts from 1. NaN where there is no such date.
 */
export function unixTimeOfLocal(...[year, month, day, hour, minute, second]: LocalTime): number {
  const date = new Date(year, month - 1, day, hour, minute);
  const exists = date.getMonth() === month - 1 && date.getDate() === day && minute < 60 && second < 61;
  return exists ? date.getTime() / 1000 + second : NaN;
}

/** The same, of a wall clock's reading that is counted in seconds from 1970 as if it were UTC. */
export function unixTimeOfWallClock(seconds: number): number {
  const minute = new Date(Math.floor(seconds / 60) * 60_000);
  const [year, month, day] = [minute.getUTCFullYear(), minute.getUTCMonth() + 1, minute.getUTCDate()];
  return unixTimeOfLocal(year, month, day, minute.getUTCHours(), minute.getUTCMinutes(), seconds % 60);
}

export const unreadableStart = (text: string) => ({
  en: `The start time “${text}” is not understood, so the log has no absolute time.`,
  ja: `開始時刻「${text}」を解釈できないため、このログには絶対時刻がありません。`,
});
