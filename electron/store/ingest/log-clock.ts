/** A silence longer than this is reported as a hole, in s. */
const HOLE_SECONDS = 2;
const HOLES_LISTED = 20;
/** Loggers deliver rows and buses a little out of order. A step back within this, in s, is only sorted. */
export const JITTER_SECONDS = 0.5;
/** The silence put where a clock started again, in s: longer than any hole that may be interpolated across. */
export const RESTART_PAUSE = 60;

/** Turns a file's times into stored times, and notes the holes that it passes. */
export class LogClock {
  restarts = 0;
  holeCount = 0;
  readonly holes: { start: number; end: number }[] = [];
  private readonly origin: number;
  private readonly continuesAfterStepBack: boolean;
  private shift = 0;
  private latest = NaN;

  /** `origin` is the file's time that is stored as 0. */
  constructor(origin: number, continuesAfterStepBack: boolean) {
    this.origin = origin;
    this.continuesAfterStepBack = continuesAfterStepBack;
  }

  storedTime(fileTime: number): number {
    const time = fileTime - this.origin + this.shift;
    const step = time - this.latest;
    if (step < 0) {
      if (!this.continuesAfterStepBack || step >= -JITTER_SECONDS) return time;
      this.restarts++;
      this.shift += RESTART_PAUSE - step;
      return (this.latest += RESTART_PAUSE);
    }
    if (step > HOLE_SECONDS && this.holeCount++ < HOLES_LISTED) this.holes.push({ start: this.latest, end: time });
    return (this.latest = time);
  }
}
