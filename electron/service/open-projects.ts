import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { InputError, required, valueOr } from '../contract/input-error.ts';
import type { ServiceEvent } from '../contract/messages.ts';
import type { FileTrouble, ProjectInfo } from '../contract/projects.ts';
import { CONTENT_TOPICS } from '../contract/safekeeping.ts';
import type { History } from '../store/history.ts';
import { derivedId } from '../store/ids.ts';
import { isReadOnlyFile, openCopy, openRecovering, openUntouched } from '../store/open-project.ts';
import { fileIdOf } from '../store/project-file.ts';
import type { Project } from '../store/project.ts';
import { explainStoreError } from '../store/store-error.ts';
import type { FileGrants } from './file-grants.ts';
import { FileWarnings, witnessOfCopy } from './file-warnings.ts';
import { changedUnderWay, fileFollowed } from './file-wording.ts';
import { despiteFault, type Host } from './host.ts';
import { fileNameFor, readJsonFile, writeJsonFile } from './json-file.ts';
import { LostFile } from './lost-file.ts';
import { makeFolder } from './make-folder.ts';
import { ProjectWatch } from './project-watch.ts';

const RECENT_KEPT = 10;
const LOOK_EVERY_MS = 1000;

export interface OpenOptions {
  /** Makes the project where there is none. */
  create?: boolean;
  /** False keeps it off the list of recent projects, as for a single command. */
  remember?: boolean;
  /** For work that only reads: a read-only project is opened as a scratch copy, which refuses changes. */
  orCopy?: boolean;
  /** With `create`: a project made by this is removed when the service closes, if nothing was saved in it. */
  onlyIfUsed?: boolean;
}

interface Listeners {
  /** Before any request sees the project. */
  opened(project: Project): void;
  /** Its last chance to write. */
  closing(project: Project): void;
  /** Before each of the regular looks at the file. */
  looking(): void;
  emit: (event: ServiceEvent) => void;
}

/** The open project, and the list of recent ones. A project that is left stays open until its last request ends. */
export class OpenProjects {
  warnings: FileWarnings;
  private readonly host: Host;
  private readonly files: FileGrants;
  private readonly listeners: Listeners;
  private readonly holders = new Map<Project, number>();
  private readonly watches = new Map<Project, ProjectWatch>();
  private readonly originals = new WeakMap<Project, string>();
  /** These are closed already. */
  private readonly lost = new WeakMap<Project, LostFile>();
  private project: Project | undefined;
  /** It outlasts a move of the file, so that entries on their way still find their project. */
  private id = '';
  private timer: NodeJS.Timeout | undefined;
  private toldTrouble: string | undefined;

  constructor(host: Host, files: FileGrants, listeners: Listeners) {
    this.files = files;
    this.host = host;
    this.listeners = listeners;
    this.warnings = new FileWarnings(host, listeners.emit);
  }

  /** Keeps the open project, if there is one, from being closed until `release`. */
  hold(): Project | undefined {
    const { project } = this;
    if (!project) return undefined;
    this.holders.set(project, (this.holders.get(project) ?? 0) + 1);
    this.watches.get(project)?.beforeRequest();
    return project;
  }

  release(project: Project | undefined): void {
    if (!project) return;
    const holders = (this.holders.get(project) ?? 0) - 1;
    if (holders > 0) return void this.holders.set(project, holders);
    this.holders.delete(project);
    this.noticeLoss(project);
    if (!this.lost.has(project)) this.listeners.closing(project);
    this.shut(project);
  }

  hasOne(): boolean {
    return this.project !== undefined;
  }

  info(): ProjectInfo {
    return this.describe(this.pathOf(requireOpen(this.project)));
  }

  /** The file that the user knows it as, which is another where it was opened as a copy. */
  pathOf(project: Project): string {
    return this.originals.get(project) ?? project.file;
  }

  /** Whether that is the open project's file, under any name. */
  isOpen(file: string): boolean {
    const fileId = this.project && this.watches.get(this.project)?.fileId;
    return fileId !== undefined && fileId === fileIdOf(file);
  }

  /** Likewise, but also of a project that has been left and still has requests under way. */
  isInUse(file: string): boolean {
    const fileId = fileIdOf(file);
    return fileId !== undefined && [...this.watches.values()].some((watch) => watch.fileId === fileId);
  }

  /** Why nothing can be read or saved in it, once its file has been taken away. */
  troubleOf(project = this.project): FileTrouble | undefined {
    const lost = project && this.lost.get(project);
    if (!lost) return undefined;
    return project === this.project ? lost.trouble() : { wording: changedUnderWay(lost.file), hasFile: false };
  }

  usable(project: Project | undefined): Project {
    const trouble = project && this.troubleOf(project);
    if (trouble) throw new InputError(trouble.wording);
    return requireOpen(project);
  }

  /** Notices what has happened to the open project's file, and follows it if all that was saved is still in it. */
  checkFile(): void {
    const { project, warnings } = this;
    if (!project) return;
    this.noticeLoss(project);
    const found = this.lost.get(project)?.reopen(warnings.witness(project.file).staleJournal);
    if (found) {
      this.moveTo(found);
      warnings.add({ wording: fileFollowed(project.file, found.file) });
    }
    const trouble = this.troubleOf()?.wording.en;
    if (trouble === this.toldTrouble) return;
    this.toldTrouble = trouble;
    this.listeners.emit({ type: 'changed', topics: ['file'] });
  }

  /** Before a change is reported as saved: from now on it outlives the file too. */
  secure(project: Project | undefined): void {
    if (project && this.watches.get(project)?.secure() === false) throw new InputError(changedUnderWay(project.file));
  }

  /** Ahead of a change that brings in much at once. */
  backUpNow(): void {
    for (const watch of this.watches.values()) watch.backups.backUpNow();
  }

  /** All that was typed into the open project, whether or not its file is still there. */
  typed(): History {
    const project = requireOpen(this.project);
    return this.lost.get(project)?.history ?? project.history.all();
  }

  /** Where it fails, the project that was open stays open. */
  open(file: string, { create = false, remember = true, orCopy = false }: OpenOptions = {}): ProjectInfo {
    const resolved = path.resolve(file);
    this.checkFile();
    if (this.isOpen(resolved) || (this.project?.file === resolved && !this.troubleOf())) return this.info();
    const isNew = !existsSync(resolved);
    const warnings = new FileWarnings(this.host, this.listeners.emit);
    const project =
      orCopy && isReadOnlyFile(resolved)
        ? this.openAsCopy(resolved, warnings)
        : openRecovering(resolved, create ? 'create' : 'write', warnings.witness(resolved));
    this.takeUp(project);
    this.id = derivedId('project', resolved);
    this.warnings = warnings;
    const typed = this.watches.get(project)?.backups.history();
    if (typed) warnings.checkFolder(resolved);
    if (typed && !isNew && resolved !== this.samplePath()) warnings.checkAgainstBackups(resolved, typed);
    if (remember) this.remember(resolved);
    this.listeners.opened(project);
    return this.info();
  }

  /** Makes `file` the open project's file. `complete` first gives it what it lacks, and throws to refuse it. */
  carryOnIn(file: string, complete: (project: Project) => void): ProjectInfo {
    const warnings = new FileWarnings(this.host, this.listeners.emit);
    const project = openRecovering(file, 'write', warnings.witness(file));
    try {
      complete(project);
    } catch (error) {
      project.close();
      throw explainStoreError(error, file);
    }
    this.warnings = warnings;
    this.moveTo(project);
    return this.info();
  }

  /** Throws what opening it would, without changing it. */
  check(file: string): void {
    openUntouched(file, this.files.scratchPath(file)).close();
  }

  openRecent(id: string): ProjectInfo {
    const file = this.recentFiles().find((candidate) => this.describe(candidate).id === id);
    if (file) return this.open(file);
    throw new InputError({
      en: 'That project is not among the recent ones.',
      ja: '最近使ったプロジェクトにありません。',
    });
  }

  /** Newest first, including any that have since been moved. */
  recentFiles(): string[] {
    // There is no list before the first project, and a damaged one is only a lost convenience.
    return valueOr([], () => readJsonFile(this.recentList(), readFileSync(this.recentList()), z.array(z.string())));
  }

  recent(): ProjectInfo[] {
    return this.recentFiles()
      .filter((file) => existsSync(file))
      .map((file) => this.describe(file));
  }

  inDataFolder(name: string): string {
    makeFolder(this.host.dataFolder);
    return path.resolve(this.host.dataFolder, `${fileNameFor(name)}.debrief`);
  }

  sampleFile(): string {
    makeFolder(path.dirname(this.samplePath()));
    return this.samplePath();
  }

  close(): void {
    const { project } = this;
    clearInterval(this.timer);
    this.timer = undefined;
    this.project = undefined;
    this.release(project);
  }

  private takeUp(project: Project): void {
    const previous = this.project;
    if (!this.files.isScratch(project.file))
      this.watches.set(project, new ProjectWatch(project, this.host, this.listeners.emit));
    this.project = project;
    this.hold();
    this.release(previous);
    this.timer ??= setInterval(() => this.look(), LOOK_EVERY_MS).unref();
  }

  /** The same project in another file, so the window keeps its place. */
  private moveTo(project: Project): void {
    const former = this.project?.file;
    this.takeUp(project);
    if (project.file !== former) this.warnings.checkFolder(project.file);
    if (former !== undefined && this.recentFiles().includes(former)) this.remember(project.file, former);
    this.listeners.emit({ type: 'changed', topics: ['file', 'backups', ...CONTENT_TOPICS] });
  }

  private look(): void {
    this.listeners.looking();
    this.checkFile();
    for (const watch of this.watches.values()) watch.look();
  }

  /** The connection goes at once: SQLite would write to a file that is gone, or take another file's journal for its own. */
  private noticeLoss(project: Project): void {
    const watch = this.watches.get(project);
    if (!watch || watch.isInPlace(this.warnings.witness(project.file).staleJournal)) return;
    this.lost.set(project, new LostFile(project.file, watch.fileId, watch.backups.history()));
    this.shut(project);
  }

  private shut(project: Project): void {
    this.watches.get(project)?.backups.backUpNow();
    this.watches.delete(project);
    project.close();
  }

  private openAsCopy(file: string, warnings: FileWarnings): Project {
    const witness = witnessOfCopy(file, (wording) => warnings.add({ wording }));
    const project = openCopy(file, this.files.scratchPath(file), witness);
    project.refuseWrites();
    this.originals.set(project, file);
    return project;
  }

  private samplePath(): string {
    return path.resolve(this.host.dataFolder, 'sample', 'Simulated sample.debrief');
  }

  private recentList(): string {
    return path.join(this.host.dataFolder, 'recent-projects.json');
  }

  private describe(file: string): ProjectInfo {
    const name = path.basename(file).replace(/\.debrief$/i, '');
    const id = this.project && file === this.pathOf(this.project) ? this.id : derivedId('project', file);
    return { id, name, path: file, isSample: file === this.samplePath() };
  }

  private remember(file: string, former?: string): void {
    const others = this.recentFiles().filter((other) => other !== file && other !== former);
    despiteFault(this.host, () => {
      makeFolder(this.host.dataFolder);
      writeJsonFile(this.recentList(), [file, ...others].slice(0, RECENT_KEPT));
    });
  }
}

function requireOpen(project: Project | undefined): Project {
  return required(project, {
    en: 'No project is open. Open one, or make a new one.',
    ja: 'プロジェクトが開かれていません。開くか、新規作成してください。',
  });
}
