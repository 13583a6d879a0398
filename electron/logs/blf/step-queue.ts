const MAX_STEPS_AHEAD = 64;
const MAX_BYTES_AHEAD = 8 * 1024 * 1024;
/** Steps start once this share of either limit is left, so that several start together. */
const REFILL_AT = 0.75;

interface Step {
  /** The memory that the step holds once it has started. */
  bytes: number;
  /** Starts the work that another thread can do, and gives what remains to be done in turn. */
  start(): Promise<() => void>;
}

/** Finishes steps in order while the next few have already started. Unpacking is most of the work in a BLF. */
export class StepQueue {
  private readonly steps: Step[] = [];
  /** Of the first few steps. */
  private readonly started: Promise<() => void>[] = [];
  private startedBytes = 0;
  private queuedBytes = 0;

  add(step: Step): void {
    this.steps.push(step);
    this.queuedBytes += step.bytes;
  }

  /** Runs `work` at once where no step waits, and otherwise on a copy of `bytes` after those that do. */
  inTurn(work: (bytes: Uint8Array) => void, bytes: Uint8Array = new Uint8Array(0)): void {
    if (this.steps.length === 0) return work(bytes);
    const copy = new Uint8Array(bytes);
    this.add({ bytes: copy.length, start: () => Promise.resolve(() => work(copy)) });
  }

  /** Leaves a few steps waiting, so that the other threads have work while more of the file is read. */
  async catchUp(): Promise<void> {
    while (this.steps.length > MAX_STEPS_AHEAD || this.queuedBytes > MAX_BYTES_AHEAD) await this.finishFirst();
  }

  async finish(): Promise<void> {
    while (this.steps.length > 0) await this.finishFirst();
  }

  private startMore(): void {
    const { steps, started } = this;
    while (started.length < Math.min(steps.length, MAX_STEPS_AHEAD)) {
      const next = steps[started.length];
      if (started.length > 0 && this.startedBytes + next.bytes > MAX_BYTES_AHEAD) break;
      this.startedBytes += next.bytes;
      started.push(next.start());
    }
  }

  private async finishFirst(): Promise<void> {
    const { steps, started } = this;
    if (started.length <= MAX_STEPS_AHEAD * REFILL_AT && this.startedBytes <= MAX_BYTES_AHEAD * REFILL_AT)
      this.startMore();
    const finish = await started.shift();
    const bytes = steps.shift()?.bytes ?? 0;
    this.startedBytes -= bytes;
    this.queuedBytes -= bytes;
    finish?.();
  }
}
