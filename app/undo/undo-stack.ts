import type { CallInput, CallName } from '../../electron/contract/index.ts';
import { callService, remembered, showFailure } from '../data/index.ts';

/** The service knows its revisions by `id`. `place` is where its screen shows the change. */
interface Step<Place> {
  id: string;
  place: Place;
  isUndone: boolean;
}

export type Direction = 'undo' | 'redo';

export const nextStep = <Place>(steps: Step<Place>[], direction: Direction): Step<Place> | undefined =>
  direction === 'undo' ? steps.findLast(({ isUndone }) => !isUndone) : steps.find(({ isUndone }) => isUndone);

/**
 * What this window did on one screen, for each project. Steps come and go at once, before any reply: requests keep
 * their order, so an undo always finds the change that it follows.
 */
export class UndoStack<Place = void> {
  readonly steps = remembered<Step<Place>[]>([]);
  /** The project's `sequence` after the last undo or redo. */
  private readonly sequence = remembered(0);
  private unanswered = 0;

  /** Gives the `undoStep` to send with each change that is part of it. */
  begin(projectId: string, place: Place): string {
    const step = { id: crypto.randomUUID(), place, isUndone: false };
    this.steps.set(projectId, [...this.steps.get(projectId).filter(({ isUndone }) => !isUndone), step]);
    return step.id;
  }

  /** An `undoable` command as one step. False where it failed, which the user has then been told. */
  async run<Name extends CallName>(
    projectId: string,
    place: Place,
    name: Name,
    input: CallInput<Name>,
  ): Promise<boolean> {
    const undoStep = this.begin(projectId, place);
    try {
      await callService(name, input, { undoStep });
      return true;
    } catch (error) {
      showFailure(error);
      this.replace(projectId, undoStep, []);
      return false;
    }
  }

  /** `show` comes first. A step that the service refuses is dropped, and one that fails can be tried again. */
  async travel(
    projectId: string,
    direction: Direction,
    show?: (place: Place, direction: Direction) => void,
  ): Promise<void> {
    const step = nextStep(this.steps.get(projectId), direction);
    if (!step) return;
    this.replace(projectId, step.id, [{ ...step, isUndone: !step.isUndone }]);
    show?.(step.place, direction);
    this.unanswered++;
    try {
      const sequence = await callService('history.replay', { step: step.id, direction });
      if (sequence === null) this.replace(projectId, step.id, []);
      else this.sequence.set(projectId, sequence);
    } catch (error) {
      showFailure(error);
      this.replace(projectId, step.id, [step]);
    }
    this.unanswered--;
  }

  /** Whether what was read at this `sequence` already shows every undo and redo. */
  isShownBy({ projectId, sequence }: { projectId: string; sequence: number }): boolean {
    return this.unanswered === 0 && sequence >= this.sequence.get(projectId);
  }

  private replace(projectId: string, id: string, by: Step<Place>[]): void {
    const steps = this.steps.get(projectId).flatMap((step) => (step.id === id ? by : step));
    this.steps.set(projectId, steps);
  }
}
