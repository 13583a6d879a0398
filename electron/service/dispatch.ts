import { statSync } from 'node:fs';
import * as z from 'zod';
import type { CallSpec } from '../contract/call.ts';
import type { CallInput, CallName, CallOutput } from '../contract/index.ts';
import { InputError } from '../contract/input-error.ts';
import type { Progress, ServiceEvent } from '../contract/messages.ts';
import type { Project } from '../store/project.ts';
import { latestSequence, savedAfter } from '../store/revision-order.ts';
import { errorFor } from './failure.ts';
import type { MainContext } from './handler.ts';
import { findCall } from './handlers/index.ts';
import { despiteFault } from './host.ts';
import type { ModelJobs } from './model-jobs.ts';

export type ServiceParts = Pick<MainContext, 'projects' | 'files' | 'importer' | 'host' | 'undoSteps'> & {
  jobs: ModelJobs;
  emit: (event: ServiceEvent) => void;
};

export interface Request {
  project: Project | undefined;
  fromWindow: boolean;
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

function validate(name: string, spec: CallSpec, input: unknown): unknown {
  const parsed = spec.input.safeParse(input ?? {});
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const field = path.join('.') || name;
  throw new InputError({
    en: `${field} cannot be used: ${message}.`,
    ja: `${field} の値は使用できません（${message}）。`,
  });
}

async function compute(
  { host, jobs, projects, importer }: ServiceParts,
  request: Request,
  name: CallName,
  input: unknown,
): Promise<unknown> {
  const project = projects.usable(request.project);
  const { size, mtimeMs } = statSync(host.importWorkerFile);
  const order = { projectFile: project.file, name, input, build: `${size} ${mtimeMs}` };
  const { reply, results, fault } = await jobs.run(order, request.signal, request.onProgress);
  if (fault) host.logFault?.(fault);
  if (!reply.ok) throw errorFor(reply.failure);
  // The answer stands, even if it cannot be cached.
  despiteFault(host, () => {
    if (results.length === 0) return;
    importer.holdBack();
    projects.checkFile();
    if (!projects.troubleOf(project)) project.results.put(results);
  });
  return reply.value ?? null;
}

const inStepSchema = z.object({ undoStep: z.string().max(100) });

/** In one transaction, so that no other program's revision can pass for the step's. */
function asPartOf(step: string, { project, undoSteps }: MainContext, change: () => unknown): unknown {
  const { value, saved } = project.transaction(() => {
    const before = latestSequence(project);
    return { value: change(), saved: savedAfter(project, before) };
  });
  undoSteps.set(step, [...(undoSteps.get(step) ?? []), ...saved]);
  return value;
}

/** Checks a call's input, and runs it where the contract says. */
export async function dispatch(parts: ServiceParts, request: Request, name: string, input: unknown): Promise<unknown> {
  const call = await findCall(name);
  if (!call || (request.fromWindow && call.spec.internal))
    throw new InputError({ en: `There is no call "${name}".`, ja: `「${name}」という呼び出しはありません。` });
  const { spec, handle } = call;
  const valid = validate(name, spec, input);
  if (spec.runs === 'models') return compute(parts, request, name as CallName, valid);
  const { projects } = parts;
  const context: MainContext = {
    ...parts,
    get project() {
      return projects.usable(request.project);
    },
    signal: request.signal,
    progress: (fraction, label) => request.onProgress({ fraction, label }),
    warn: (wording) => parts.emit({ type: 'notice', wording }),
    call: <Name extends CallName>(inner: Name, innerInput: CallInput<Name>) =>
      dispatch(parts, { ...request, fromWindow: false }, inner, innerInput) as Promise<CallOutput<Name>>,
  };
  const step = spec.undoable && inStepSchema.safeParse(input).data?.undoStep;
  const value = await (step ? asPartOf(step, context, () => handle(valid, context)) : handle(valid, context));
  if (spec.writes.length > 0) {
    projects.secure(request.project);
    parts.emit({ type: 'changed', topics: spec.writes });
  }
  return value ?? null;
}
