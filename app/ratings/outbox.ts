import * as z from 'zod';
import type { CallInput } from '../../electron/contract/index.ts';
import type { Reply } from '../../electron/contract/messages.ts';
import { entrySchema, type Entry } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { codeOf, remainder, withEntry } from './entries.ts';

const KEY_PREFIX = 'track-debrief-unsaved ';

/** A change to a run makes every screen look at its results again, so it is sent at a pause in the typing. */
const RUN_PAUSE_MS = 300;

const keptSchema = z.object({
  key: z.string(),
  /** Orders the entries of one millisecond. */
  place: z.number(),
  typedAt: z.string(),
  projectId: z.string(),
  projectName: z.string(),
  /** For an entry about a run, the run's name. */
  subjectCode: z.string(),
  entry: entrySchema,
});
type Kept = z.infer<typeof keptSchema>;

export interface Letter extends Kept {
  state: 'waiting' | 'sending' | 'failed' | 'saved';
  /** Left by an earlier launch. */
  recovered: boolean;
  /** Once saved: the first sheet that holds it. */
  sequence?: number;
  failure?: Wording;
  undoStep?: string;
}

/** Never rejects. */
type Send = (input: CallInput<'ratings.enter'>, undoStep?: string) => Promise<Reply<number>>;
type Shelf = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

function readKept(text: string | null): Kept[] {
  try {
    return [keptSchema.parse(JSON.parse(text ?? ''))];
  } catch {
    return []; // It stays on the shelf, for the release that wrote it.
  }
}

/**
 * Carries entries to their project, in order, and never lets go of one that has not arrived: until then it is shown
 * over the stored value, and kept on a shelf that outlives the window.
 */
export class Outbox {
  letters: readonly Letter[] = [];
  /** How many the user has given up. */
  discarded = 0;
  private readonly send: Send;
  private readonly shelf: Shelf;
  private readonly listeners = new Set<() => void>();
  private readonly underWay = new Set<Promise<void>>();
  private projectId: string | undefined;
  private sequence = 0;
  private posted = 0;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(send: Send, shelf: Shelf) {
    this.send = send;
    this.shelf = shelf;
    const left = Array.from({ length: shelf.length }, (_, place) => shelf.key(place) ?? '')
      .filter((key) => key.startsWith(KEY_PREFIX))
      .flatMap((key) => readKept(shelf.getItem(key)))
      .sort((a, b) => a.typedAt.localeCompare(b.typedAt) || a.place - b.place);
    for (const kept of left) this.add({ ...kept, state: 'waiting', recovered: true });
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** `sheet` is the one on screen: the entry belongs to its project, whichever is open by the time it is sent. */
  post(sheet: RatingSheet, entry: Entry, runName = '', undoStep?: string): void {
    // Entries gather only within a step, as each step needs revisions of its own.
    if (undoStep !== this.letters.at(-1)?.undoStep) this.flush();
    this.add({
      key: KEY_PREFIX + crypto.randomUUID(),
      place: this.posted++,
      typedAt: new Date().toISOString(),
      projectId: sheet.projectId,
      projectName: sheet.projectName,
      subjectCode: entry.of === 'run' ? runName : codeOf(sheet, entry.subjectId),
      entry,
      undoStep,
      state: 'waiting',
      recovered: false,
    });
    clearTimeout(this.pause);
    if (entry.of === 'run') this.pause = setTimeout(() => this.flush(), RUN_PAUSE_MS);
    // Behind a slow save, keystrokes gather into one.
    else if (this.underWay.size === 0) this.flush();
  }

  /** Takes note of the newest sheet. Entries for its project that were held back go out now. */
  sheetArrived({ projectId, sequence }: RatingSheet): void {
    const isAnother = projectId !== this.projectId;
    this.projectId = projectId;
    this.sequence = sequence;
    this.set(this.letters);
    if (isAnother) this.resend((letter) => ({ ...letter, state: 'waiting' }));
  }

  /** The sheet with everything entered that it does not hold yet. */
  over(sheet: RatingSheet, letters = this.letters): RatingSheet {
    return letters
      .filter(({ projectId, sequence = Infinity }) => projectId === sheet.projectId && sequence > sheet.sequence)
      .reduce((shown, { entry }) => withEntry(shown, entry), sheet);
  }

  /** The user has seen why it failed, so a recovered entry now replaces whatever is saved. */
  retry(): void {
    this.resend((letter) => ({ ...letter, state: 'waiting', recovered: false }));
  }

  /** The project can be saved in again. */
  resume(): void {
    this.resend((letter) => ({ ...letter, state: 'waiting' }));
  }

  discard(key: string): void {
    this.discarded++;
    this.set(this.letters.filter((letter) => letter.key !== key));
  }

  /** Sends all that waits. Requests keep their order on the way. */
  flush(): void {
    for (const letter of this.letters) {
      if (letter.state !== 'waiting' || letter.projectId !== this.projectId) continue;
      const delivery = this.deliver(letter).finally(() => {
        this.underWay.delete(delivery);
        if (this.underWay.size === 0) this.flush();
      });
      this.underWay.add(delivery);
    }
  }

  isBusy(): boolean {
    return this.letters.some(
      ({ state, projectId }) => projectId === this.projectId && (state === 'waiting' || state === 'sending'),
    );
  }

  /** Resolves when every entry that can be sent has arrived or failed. */
  async settled(): Promise<void> {
    this.flush();
    while (this.underWay.size > 0) await Promise.all(this.underWay);
  }

  private resend(again: (letter: Letter) => Letter): void {
    this.set(
      this.letters.map((letter) =>
        letter.state === 'failed' && letter.projectId === this.projectId ? again(letter) : letter,
      ),
    );
    this.flush();
  }

  private async deliver({ key, projectId, entry, typedAt, recovered, undoStep }: Letter): Promise<void> {
    const update = (news: Partial<Letter>): void =>
      this.set(this.letters.map((letter) => (letter.key === key ? { ...letter, ...news } : letter)));
    update({ state: 'sending' });
    const reply = await this.send({ projectId, entry, typedAt: recovered ? typedAt : undefined }, undoStep);
    update(
      reply.ok
        ? { state: 'saved', sequence: reply.value, failure: undefined }
        : { state: 'failed', failure: reply.failure.wording },
    );
  }

  /** An older entry loses the fields that the new one sets, so that no retry can bring an old value back. */
  private add(letter: Letter): void {
    const older = this.letters.flatMap((other) => {
      const entry = other.projectId === letter.projectId ? remainder(other.entry, letter.entry) : other.entry;
      if (entry === other.entry) return other;
      return entry ? { ...other, entry } : [];
    });
    this.set([...older, letter]);
  }

  /** A saved entry is let go once the sheet on screen holds it. */
  private set(next: readonly Letter[]): void {
    const letters = next.filter(
      ({ state, projectId, sequence = 0 }) =>
        state !== 'saved' || (projectId === this.projectId && sequence > this.sequence),
    );
    const before = this.letters;
    if (letters.length === before.length && letters.every((letter, place) => letter === before[place])) return;
    this.letters = letters;
    const unsaved = letters.filter(({ state }) => state !== 'saved');
    try {
      for (const letter of unsaved)
        if (!before.includes(letter)) this.shelf.setItem(letter.key, JSON.stringify(letter));
      for (const { key } of before) if (!unsaved.some((letter) => letter.key === key)) this.shelf.removeItem(key);
    } catch {
      // A full shelf must not keep an entry from its project.
    }
    for (const listener of this.listeners) listener();
  }
}
