import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import type { CallInput, CallName, CallOutput } from '../contract/index.ts';
import { InputError } from '../contract/input-error.ts';
import type { Progress, Reply, ServiceEvent } from '../contract/messages.ts';
import type { ProjectInfo } from '../contract/projects.ts';
import type { Project } from '../store/project.ts';
import { removeIfUnused } from '../store/unused-project.ts';
import { dispatch, type ServiceParts } from './dispatch.ts';
import { cancellation, describeFailure, errorFor } from './failure.ts';
import { FileGrants } from './file-grants.ts';
import { despiteFault, type Host } from './host.ts';
import { Importer } from './importer.ts';
import { ModelJobs } from './model-jobs.ts';
import { OpenProjects, type OpenOptions } from './open-projects.ts';

const DEFAULT_PROJECT = 'My project';

/** The whole program but its window or command line. */
export class Service {
  readonly files: FileGrants = new FileGrants((file) => this.parts.projects.isInUse(file));
  private readonly parts: ServiceParts;
  private readonly listeners = new Set<(event: ServiceEvent) => void>();
  private readonly underWay = new Map<Promise<Reply>, { requestId?: string; controller: AbortController }>();
  private readonly madeOnTrial: string[] = [];

  constructor(host: Host) {
    const emit = (event: ServiceEvent): void => this.listeners.forEach((listener) => listener(event));
    const projects = new OpenProjects(host, this.files, {
      emit,
      opened: (project) => {
        this.dropUnfinishedImports(project);
        this.parts.jobs.warmUp();
        emit({ type: 'changed', topics: ['project'] });
      },
      closing: (project) => this.dropUnfinishedImports(project),
      looking: () => this.parts.importer.holdBack(),
    });
    this.parts = {
      host,
      emit,
      projects,
      files: this.files,
      importer: new Importer(host),
      jobs: new ModelJobs(host),
      undoSteps: new Map(),
    };
  }

  /** Without a file: the project that was open last, or else the default one. */
  open(file?: string, options?: OpenOptions): ProjectInfo {
    const { projects, emit } = this.parts;
    if (file !== undefined && options?.onlyIfUsed && !existsSync(file)) this.madeOnTrial.push(file);
    if (file !== undefined) return projects.open(file, options);
    const [last] = projects.recentFiles();
    try {
      if (last !== undefined) return projects.open(last);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      emit({ type: 'notice', wording: error.wording });
    }
    return projects.open(projects.inDataFolder(DEFAULT_PROJECT), { create: true });
  }

  recentProjects(): ProjectInfo[] {
    return this.parts.projects.recent();
  }

  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: ServiceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** For a window, whose name and input are not trusted. It never rejects, and its progress comes as events. */
  request(requestId: string, name: string, input: unknown): Promise<Reply> {
    return this.start(name, input, (progress) => this.parts.emit({ type: 'progress', requestId, progress }), requestId);
  }

  /** For the command line and tests. Bad input is thrown as an `InputError`. */
  async call<Name extends CallName>(
    name: Name,
    input: CallInput<Name>,
    onProgress: (progress: Progress) => void = () => undefined,
  ): Promise<CallOutput<Name>> {
    const reply = await this.start(name, input, onProgress);
    if (!reply.ok) throw errorFor(reply.failure);
    return reply.value as CallOutput<Name>;
  }

  cancel(requestId: string): void {
    for (const request of this.underWay.values()) if (request.requestId === requestId) request.controller.abort();
  }

  /** Cancels what can be cancelled, lets saves finish, and leaves the project as one file. */
  async close(): Promise<void> {
    const { jobs, projects, importer } = this.parts;
    for (const { controller } of this.underWay.values()) controller.abort();
    await Promise.all(this.underWay.keys());
    await jobs.close();
    projects.close();
    await importer.close();
    this.madeOnTrial.splice(0).forEach(removeIfUnused);
    this.files.removeScratch();
  }

  private start(
    name: string,
    input: unknown,
    onProgress: (progress: Progress) => void,
    requestId?: string,
  ): Promise<Reply> {
    const { projects, host, importer } = this.parts;
    const controller = new AbortController();
    const { signal } = controller;
    setMaxListeners(0, signal); // One for each call that a handler makes.
    importer.holdBack();
    projects.checkFile();
    const project = projects.hold();
    const wasInPlace = projects.troubleOf(project) === undefined;
    const reply: Promise<Reply> = dispatch(
      this.parts,
      { project, signal, onProgress, fromWindow: requestId !== undefined },
      name,
      input,
    )
      .then(
        (value): Reply => ({ ok: true, value }),
        (error: unknown): Reply => {
          // Whatever a file that is taken away makes go wrong, that is the cause to name.
          projects.checkFile();
          const trouble = wasInPlace && project && projects.troubleOf(project);
          const isCancelled = signal.aborted && (error as Error).name === 'AbortError';
          const cause = isCancelled ? cancellation() : trouble ? new InputError(trouble.wording) : error;
          return { ok: false, failure: describeFailure(cause, project ? projects.pathOf(project) : '', host.logFault) };
        },
      )
      .finally(() => {
        this.underWay.delete(reply);
        projects.release(project);
      });
    this.underWay.set(reply, { requestId, controller });
    return reply;
  }

  /** Housekeeping, which must never keep a project from opening or closing. */
  private dropUnfinishedImports(project: Project): void {
    const { importer, host } = this.parts;
    if (this.files.isScratch(project.file)) return;
    despiteFault(host, () => {
      project.logs.discardStaged(importer.owner);
      importer.purge(project);
    });
  }
}

export const createService = (host: Host): Service => new Service(host);
