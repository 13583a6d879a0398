import type { z } from 'zod';
import type { Job } from '../analysis/job.ts';
import type { CallSpec } from '../contract/call.ts';
import type { CallInput, CallName, CallOutput } from '../contract/index.ts';
import type { Wording } from '../contract/wording.ts';
import type { Project } from '../store/project.ts';
import type { FileGrants } from './file-grants.ts';
import type { Host } from './host.ts';
import type { Importer } from './importer.ts';
import type { OpenProjects } from './open-projects.ts';

/** What a query or command is given, in the main process. */
export interface MainContext {
  /** The project that was open when the request came. */
  readonly project: Project;
  projects: OpenProjects;
  files: FileGrants;
  importer: Importer;
  host: Host;
  /** The ids of the revisions that each step of a window has saved, oldest first. */
  undoSteps: Map<string, string[]>;
  /** Aborted when the user cancels. */
  signal: AbortSignal;
  progress: (fraction: number, label?: Wording) => void;
  /** Tells the user something that must not pass unseen, though the call succeeds. */
  warn: (wording: Wording) => void;
  /** Another call, which shares this one's progress and cancel. */
  call: <Name extends CallName>(name: Name, input: CallInput<Name>) => Promise<CallOutput<Name>>;
}

type Handler<Spec extends CallSpec> = Spec['runs'] extends 'models'
  ? (input: z.output<Spec['input']>, job: Job) => z.output<Spec['output']> | Promise<z.output<Spec['output']>>
  : (
      input: z.output<Spec['input']>,
      context: MainContext,
    ) => z.output<Spec['output']> | Promise<z.output<Spec['output']>>;

export type Handlers<Specs extends Record<keyof Specs, CallSpec>> = { [Name in keyof Specs]: Handler<Specs[Name]> };
