import type { z } from 'zod';
import type { Job } from '../analysis/job.ts';
import type { CallSpec } from '../contract/call.ts';
import type { CallInput, CallName, CallOutput } from '../contract/index.ts';
import type { Wording } from '../contract/wording.ts';
import type { ReportPart } from '../report/page.ts';
import type { Project } from '../store/project.ts';
import type { FileGrants } from './file-grants.ts';
import type { Host } from './host.ts';
import type { Importer } from './importer.ts';
import type { OpenProjects } from './open-projects.ts';
import type { SampleBuilder } from './sample/sample-builder.ts';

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

/** A handler of a call that gives null need return nothing. */
type Output<Spec extends CallSpec> = z.output<Spec['output']> extends null ? void : z.output<Spec['output']>;

export type Handlers<Specs extends Record<keyof Specs, CallSpec>> = {
  [Name in keyof Specs]: (
    input: z.output<Specs[Name]['input']>,
    given: Specs[Name]['runs'] extends 'models' ? Job : MainContext,
  ) => Output<Specs[Name]> | Promise<Output<Specs[Name]>>;
};

export interface Call {
  spec: CallSpec;
  /** `input` has passed the call's schema, and `given` suits the place where the call runs. */
  handle: (input: unknown, given: Job | MainContext) => unknown;
}

/** What the service does for one part of the contract. An analysis also has its place in the report and the sample. */
export interface Feature<Export extends string = string> {
  calls: Map<string, Call>;
  report?: ReportPart<Export>;
  addSample?: (sample: SampleBuilder) => void;
}

/** Given what it serves, and then a handler for each call. */
export const serve =
  <Specs extends Record<keyof Specs, CallSpec>, Export extends string>({
    calls,
    ...rest
  }: { calls: Specs; exports?: readonly Export[] } & Omit<Feature<NoInfer<Export>>, 'calls'>) =>
  (handlers: Handlers<Specs>): Feature => {
    const served = Object.entries<CallSpec>(calls).map(([name, spec]): [string, Call] => [
      name,
      { spec, handle: handlers[name as keyof Specs] as Call['handle'] },
    ]);
    return { ...rest, calls: new Map(served) };
  };
