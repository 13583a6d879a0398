import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { InputError } from '../contract/input-error.ts';
import type { ServiceEvent } from '../contract/messages.ts';
import type { ProjectInfo } from '../contract/projects.ts';
import { derivedId } from '../store/ids.ts';
import { isReadOnlyFile, openCopy } from '../store/other-project.ts';
import { Project } from '../store/project.ts';
import type { FileGrants } from './file-grants.ts';
import type { Host } from './host.ts';
import { fileNameFor, readJsonFile, writeJsonFile } from './json-file.ts';
import { ProjectWatch } from './project-watch.ts';

const RECENT_KEPT = 10;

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
  emit: (event: ServiceEvent) => void;
}

/** The open project, and the list of recent ones. A project that is left stays open until its last request ends. */
export class OpenProjects {
  private readonly host: Host;
  private readonly files: FileGrants;
  private readonly listeners: Listeners;
  private readonly holders = new Map<Project, number>();
  private readonly watches = new Map<Project, ProjectWatch>();
  private readonly originals = new WeakMap<Project, string>();
  private project: Project | undefined;

  constructor(host: Host, files: FileGrants, listeners: Listeners) {
    this.files = files;
    this.host = host;
    this.listeners = listeners;
  }

  /** Keeps the open project, if there is one, from being closed until `release`. */
  hold(): Project | undefined {
    if (this.project) this.holders.set(this.project, (this.holders.get(this.project) ?? 0) + 1);
    return this.project;
  }

  release(project: Project | undefined): void {
    if (!project) return;
    const holders = (this.holders.get(project) ?? 0) - 1;
    if (holders > 0) return void this.holders.set(project, holders);
    this.holders.delete(project);
    this.listeners.closing(project);
    this.watches.get(project)?.stop();
    this.watches.delete(project);
    project.close();
  }

  info(): ProjectInfo {
    return this.describe(this.pathOf(requireOpen(this.project)));
  }

  /** The file that the user knows it as, which is another where it was opened as a copy. */
  pathOf(project: Project): string {
    return this.originals.get(project) ?? project.file;
  }

  /** Ahead of a change that brings in much at once. */
  backUpNow(): void {
    for (const watch of this.watches.values()) watch.backUpNow();
  }

  /** Where it fails, the project that was open stays open. */
  open(
    file: string,
    { create = false, remember = true, orCopy = false, onlyIfUsed = false }: OpenOptions = {},
  ): ProjectInfo {
    const resolved = path.resolve(file);
    if (this.project?.file === resolved) return this.info();
    const previous = this.project;
    const isFirstImport = (onlyIfUsed || this.files.isScratch(resolved)) && !existsSync(resolved);
    const creating = isFirstImport ? 'alone' : 'create';
    const project =
      orCopy && isReadOnlyFile(resolved)
        ? this.openAsCopy(resolved)
        : new Project(resolved, create ? creating : 'write');
    if (!this.files.isScratch(project.file))
      this.watches.set(project, new ProjectWatch(project, this.host, this.listeners.emit));
    this.project = project;
    this.hold();
    this.release(previous);
    if (remember) this.remember(resolved);
    this.listeners.opened(project);
    return this.info();
  }

  /** Throws what opening it would, without changing it. */
  check(file: string): void {
    new Project(file, 'read').close();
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
    try {
      return readJsonFile(this.recentList(), readFileSync(this.recentList()), z.array(z.string()));
    } catch {
      return []; // There is no list before the first project, and a damaged one is only a lost convenience.
    }
  }

  recent(): ProjectInfo[] {
    return this.recentFiles()
      .filter((file) => existsSync(file))
      .map((file) => this.describe(file));
  }

  inDataFolder(name: string): string {
    mkdirSync(this.host.dataFolder, { recursive: true });
    return path.resolve(this.host.dataFolder, `${fileNameFor(name)}.debrief`);
  }

  sampleFile(): string {
    mkdirSync(path.dirname(this.samplePath()), { recursive: true });
    return this.samplePath();
  }

  close(): void {
    const { project } = this;
    this.project = undefined;
    this.release(project);
  }

  private openAsCopy(file: string): Project {
    const project = openCopy(file, this.files.scratchPath(file));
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
    return { id: derivedId('project', file), name, path: file, isSample: file === this.samplePath() };
  }

  private remember(file: string): void {
    try {
      mkdirSync(this.host.dataFolder, { recursive: true });
      writeJsonFile(this.recentList(), [...new Set([file, ...this.recentFiles()])].slice(0, RECENT_KEPT));
    } catch (error) {
      this.host.logFault?.(error);
    }
  }
}

export function requireOpen(project: Project | undefined): Project {
  if (project) return project;
  throw new InputError({
    en: 'No project is open. Open one, or make a new one.',
    ja: 'プロジェクトが開かれていません。開くか、新規作成してください。',
  });
}
