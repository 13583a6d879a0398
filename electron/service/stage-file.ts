import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { FileRef } from '../contract/files.ts';
import { InputError } from '../contract/input-error.ts';
import type { LogInfo } from '../contract/log.ts';
import type { Profile } from '../contract/mapping.ts';
import type { ReadOptions } from '../contract/read-options.ts';
import { runRecord } from '../contract/run.ts';
import type { StagedFile } from '../contract/runs.ts';
import { parseDbc } from '../logs/dbc/parse-dbc.ts';
import { withFileSource, type LogFile } from '../logs/file-source.ts';
import { isDbc } from '../logs/readers.ts';
import type { IngestedLog } from '../store/ingest/ingest-log.ts';
import type { Project } from '../store/project.ts';
import type { MainContext } from './handler.ts';
import { despiteFault } from './host.ts';
import { knownProfiles } from './profiles.ts';

interface Reading {
  options: ReadOptions;
  /** Asked for by name. */
  profiles: Profile[];
}

export function stageDbc(
  ref: FileRef,
  { project, files, importer }: MainContext,
): Extract<StagedFile, { kind: 'dbc' }> {
  const content = files.read(ref);
  const { warnings } = parseDbc(content, ref.name);
  const dbc = { hash: createHash('sha256').update(content).digest('hex'), name: ref.name };
  project.logs.stageDbc(dbc, content, importer.owner);
  return { kind: 'dbc', dbc, warnings };
}

/** The log as it is stored already. Reading it another way would move every event that ratings point at. */
function alreadyImported(project: Project, log: LogInfo, name: string, options: ReadOptions): StagedFile {
  const run = project.records.list(runRecord).find(({ logs }) => logs.some(({ hash }) => hash === log.hash));
  if (isDeepStrictEqual({ ...log.options, ...options }, log.options))
    return { kind: 'log', log, duplicateOf: run?.id ?? null };
  throw new InputError({
    en: `${name} is in the project already, read with other options. Remove its run (${run?.name ?? log.name}) first, to read it again.`,
    ja: `${name} は別の読み込み設定で取り込み済みです。読み直すには、先にその走行（${run?.name ?? log.name}）を削除してください。`,
  });
}

const CHUNK_BYTES = 2 ** 20;

/** SHA-256, in hexadecimal. One buffer serves the whole file: a stream's fresh ones cost more than the hashing. */
async function hashFile(path: string, signal: AbortSignal): Promise<string> {
  const hash = createHash('sha256');
  const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  const file = await open(path);
  try {
    for (;;) {
      signal.throwIfAborted();
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return hash.digest('hex');
      hash.update(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

/** Hashes the file while the import thread reads it, and stops that thread if the project has the file already. */
async function stageLog(
  file: LogFile,
  { options, profiles: chosen }: Reading,
  context: MainContext,
): Promise<StagedFile> {
  const { project, importer, host, signal, progress } = context;
  const stop = new AbortController();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => stop.abort());
  const logId = project.logs.begin(importer.owner);
  const profiles = [...chosen, ...knownProfiles(host.dataFolder).profiles];
  const ingesting = importer.run(
    {
      kind: 'ingest',
      projectFile: project.file,
      isScratch: context.files.isScratch(project.file),
      logId,
      file,
      options,
      profiles,
    },
    { signal: stop.signal, progress },
  ) as Promise<IngestedLog>;
  const ended = ingesting.catch(() => undefined);
  let staged = false;
  try {
    const hash = await hashFile(file.path, signal);
    const stored = project.logs.find(hash);
    if (stored?.ready) return alreadyImported(project, stored.info, file.name, options);
    const { earliestTime, ...read } = await ingesting;
    const log: LogInfo = { hash, name: file.name, bytes: statSync(file.path).size, ...read };
    project.logs.stage(logId, log, earliestTime);
    staged = true;
    return { kind: 'log', log, duplicateOf: null };
  } finally {
    if (!staged) {
      stop.abort();
      await ended;
      abandon(logId, context);
    }
  }
}

/** On a full disk even this fails, and must not hide why the import did. The log is unseen, and is purged later. */
function abandon(logId: number, { project, importer, host }: MainContext): void {
  despiteFault(host, () => {
    project.logs.abandon(logId, importer.owner);
    importer.purge(project);
  });
}

export async function stageFile(ref: FileRef, reading: Reading, context: MainContext): Promise<StagedFile> {
  const file = { path: context.files.pathOf(ref), name: ref.name };
  const holdsDbc = await withFileSource(
    file,
    () => undefined,
    (source) => Promise.resolve(isDbc(source)),
  );
  return holdsDbc ? stageDbc(ref, context) : stageLog(file, reading, context);
}
