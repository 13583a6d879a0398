import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { PAPER_QUESTIONNAIRE } from '../../../electron/analysis/ratings/questionnaires.ts';
import { Refusal } from '../../support/app-process.ts';

const TIMINGS = ['earlier', 'same', 'later'];
const LOST_LOGS = /Import the logs of these runs again/;
const CUT_OFF = /moved or replaced|was replaced|no longer there|no longer waiting|changed while it was being read/;

export const answersIn = (ratings) => new Map(ratings.map(({ comment, answers }) => [comment, answers.timing]));

export function expectAll(acknowledged, found) {
  const lost = [...acknowledged].filter(([comment, timing]) => found.get(comment) !== timing);
  expect(lost, `lost: ${lost.join(' ')}`).toEqual([]);
}

/** Lets pass the refusals that a mishap is meant to cause. */
export function unlessCutOff(error) {
  if (!(error instanceof Refusal && (error.kind === 'killed' || CUT_OFF.test(error.message)))) throw error;
}

/** Someone with a laptop, who notes on paper what the app acknowledged, and has only the remedies that it offers. */
export class Engineer {
  /** Every answer that this laptop has acknowledged or shown, by its comment. */
  answers = new Map();
  /** What the file now at the project's path must hold: answers, and each log's number of rows by its hash. */
  inFile = { answers: new Map(), logs: new Map() };
  /** An import or a merge that nobody waits for. */
  background = Promise.resolve();
  app;
  #count = 0;

  constructor({ code, folder, startApp, tally }) {
    Object.assign(this, { code, folder, startApp, tally });
    this.dataFolder = path.join(folder, 'data');
    this.file = path.join(folder, 'projects', 'monday', 'day.debrief');
    mkdirSync(path.dirname(this.file), { recursive: true });
  }

  newName = (ending = '') => `${this.code}-${++this.#count}${ending}`;

  async begin() {
    this.app = this.startApp(this);
    this.projectId = (await this.app.call('projects.create', { file: { grant: this.file } })).id;
    const { projectId } = this;
    this.subjectId = await this.app.call('subjects.add', { projectId, code: this.code });
    // Past the first page of revisions, whose move is the one commit that a file needs its journal for (torn.test.ts).
    for (const notes of ['a', 'b'].map((letter) => letter.repeat(9000)))
      await this.app.call('ratings.enter', {
        projectId,
        entry: { of: 'subject', subjectId: this.subjectId, change: { notes } },
      });
    this.openedAs = this.file;
  }

  async kill() {
    await this.app?.kill();
    this.app = undefined;
    await this.background;
  }

  async start() {
    if (this.app) return;
    this.app = this.startApp(this);
    this.projectId = (await this.app.call('projects.open', { file: { grant: this.file } })).id;
    // Nothing ties a file to its forerunner if it was both replaced and moved while the app was closed.
    if (this.wasReplaced && this.file !== this.openedAs) {
      const backups = await this.app.call('backups.list', { project: { grant: this.openedAs } });
      await this.app.call('backups.restore', { backup: backups[0].file });
      this.tally('restored from the list of backups');
    }
    await this.check();
  }

  async enter() {
    const [comment, trial] = [this.newName(), this.#count];
    const timing = TIMINGS[trial % TIMINGS.length];
    const change = { comment, answers: { questionnaireId: PAPER_QUESTIONNAIRE.id, values: { timing } } };
    const { projectId, subjectId } = this;
    await this.app.call('ratings.enter', { projectId, entry: { of: 'trial', subjectId, trial, change } });
    for (const noted of [this.answers, this.inFile.answers]) noted.set(comment, timing);
    this.openedAs = this.file; // The app has followed any renaming.
    this.tally('answers acknowledged');
  }

  async importLog(rows) {
    const [{ app, inFile }, name] = [this, this.newName()];
    const file = path.join(this.folder, `${name}.csv`);
    const lines = Array.from({ length: rows }, (_, row) => `${row / 100},${row / 7}`);
    writeFileSync(file, `time [s],${name}\n${lines.join('\n')}\n`);
    const { hash } = (await app.call('import.stage', { file: { grant: file } })).log;
    const mapping = { profile: null, cars: [{ follower: 1, roles: {} }] };
    await app.call('import.commit', { runs: [{ logs: [{ hash, dbcs: [] }], mapping, details: {} }] });
    inFile.logs.set(hash, rows);
    this.tally('imports acknowledged');
  }

  async mergeFrom(other) {
    const [{ inFile }, theirs] = [this, structuredClone(other.inFile)];
    const { warnings } = await this.app.call('merge.project', { file: { grant: other.file } });
    if (warnings.some(({ en }) => LOST_LOGS.test(en))) theirs.logs.clear();
    for (const noted of [this.answers, inFile.answers]) theirs.answers.forEach((timing, key) => noted.set(key, timing));
    theirs.logs.forEach((rows, hash) => inFile.logs.set(hash, rows));
    this.tally('merges acknowledged');
  }

  /** Presses what the notices offer, and then looks for every answer. */
  async check() {
    await this.background;
    const { call } = this.app;
    const { trouble } = await call('projects.fileState');
    if (trouble) await this.#carryOn(trouble);
    for (const { wording, backup } of (await call('projects.fileState')).warnings) {
      if (backup) await call('backups.restore', { backup });
      if (LOST_LOGS.test(wording.en)) this.inFile.logs.clear();
      this.tally(`notice: ${/lacks changes|journal|mended|renamed or moved|holds all/.exec(wording.en)?.[0]}`);
      await call('projects.dismissWarning', { wording });
    }
    this.inFile.answers.forEach((timing, key) => this.answers.set(key, timing));
    expectAll(this.answers, answersIn((await call('ratings.sheet')).ratings));
    this.inFile.answers = new Map(this.answers);
    [this.openedAs, this.wasReplaced] = [this.file, false];
    expect((await call('projects.current')).path).toBe(this.file);
  }

  async #carryOn({ hasFile }) {
    const { call } = this.app;
    this.tally(hasFile ? 'saving stopped: replaced' : 'saving stopped: gone');
    const isElsewhere = (await call('projects.current')).path !== this.file && existsSync(this.file);
    try {
      await call('rescue.carryOn', isElsewhere ? { file: { grant: this.file } } : {});
    } catch (error) {
      if (!/is another project/.test(error.message)) throw error;
      this.file = path.join(path.dirname(this.file), this.newName('.debrief'));
      await call('rescue.saveElsewhere', { place: { file: { grant: this.file } } });
      this.inFile = { answers: new Map(), logs: new Map() };
      this.tally('saved elsewhere');
    }
  }
}
