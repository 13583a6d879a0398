import { InvalidArgumentError, Option, type Command } from 'commander';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { foldCase } from '../../contract/names.ts';
import {
  EXPORT_ENTRIES,
  EXPORT_FORMATS,
  EXPORT_WARNINGS,
  type ExportFormat,
  type ReportChoice,
} from '../../contract/report.ts';
import type { RunSummary } from '../../contract/runs.ts';
import { firstOf, languageSchema, type Language } from '../../contract/wording.ts';
import { cancellation } from '../../service/failure.ts';
import { isFolder } from '../../service/make-folder.ts';
import type { Service } from '../../service/service.ts';
import { STAGED_REPORT } from '../../service/staging-folders.ts';
import { repeatable } from '../arguments.ts';
import { leftovers, setEarlierAside } from '../earlier-export.ts';
import { freeName, moveFile, refuseProject, requireWritable, withStaging } from '../output-files.ts';
import { printResult, refusal } from '../output.ts';
import { withProgress } from '../progress.ts';
import { STOP_SIGNALS, withProject } from '../with-service.ts';

interface Flags {
  out?: string;
  output?: string;
  run?: string[];
  language: Language;
  names: boolean;
  force?: boolean;
  json?: boolean;
  format?: ExportFormat[];
}

const RUNS_LISTED = 10;

/** Every run of that name or id. Case and width count only where they tell runs apart. */
function runsNamed(runs: RunSummary[], wanted: string): string[] {
  const fold = (name: string): string => foldCase(name).trim();
  const exact = runs.filter(({ id, name }) => name === wanted || id === wanted);
  const found = exact.length > 0 ? exact : runs.filter(({ name }) => fold(name) === fold(wanted));
  if (found.length > 0) return found.map(({ id }) => id);
  const alike = runs.filter(({ name }) => fold(name).includes(fold(wanted)));
  const names = (alike.length > 0 ? alike : runs).map(({ name }) => `"${name}"`);
  const listed = firstOf(names, RUNS_LISTED);
  throw refusal(
    `The project has no run "${wanted}". ${listed ? `Give --run one of ${listed}.` : 'Import a log first.'}`,
  );
}

async function choiceOf(service: Service, { run, language, names }: Flags): Promise<ReportChoice> {
  const runs = await service.call('runs.list', {});
  return { runIds: run?.flatMap((name) => runsNamed(runs, name)), language, withNames: names };
}

/** Models run in this thread, so an interrupt can end their work only where it reports its progress. */
const interruptibly: typeof withProgress = async (title, work) => {
  let interrupted = false;
  const interrupt = (): void => void (interrupted = true);
  for (const signal of STOP_SIGNALS) process.once(signal, interrupt);
  try {
    return await withProgress(title, (show) =>
      work((progress) => {
        if (interrupted) throw cancellation();
        show(progress);
      }),
    );
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
};

/** The project's name may hold a subject's. */
const defaultName = async (service: Service, { names }: Flags, kind: string): Promise<string> =>
  `${await service.call('report.name', { withNames: names })}-${kind}`;

async function report(project: string, flags: Flags, command: Command): Promise<void> {
  const out = flags.out || flags.output || path.dirname(path.resolve(project));
  const intoFolder = isFolder(out) || out.endsWith('/') || out.endsWith(path.sep);
  if (!intoFolder && /\.pdf$/i.test(out))
    command.error('error: this command writes HTML. Print that from a browser, or save a PDF in the desktop app.');
  if (!intoFolder) requireWritable(path.resolve(out), flags.force ?? false);
  const document = await withProject(project, async (service) => {
    const choice = await choiceOf(service, flags);
    const file = path.resolve(intoFolder ? freeName(out, await defaultName(service, flags, 'report'), '.html') : out);
    return withStaging(path.dirname(file), async (staging) => {
      const staged = path.join(staging, STAGED_REPORT);
      const contents = await withProgress('Reporting', (show) =>
        service.call('report.writeHtml', { ...choice, path: staged }, show),
      );
      moveFile(staged, file, file);
      return { file, contents };
    });
  });
  printResult(flags, document, () => document.file);
}

async function exportProject(project: string, flags: Flags): Promise<void> {
  const { force = false, format: formats = [...EXPORT_FORMATS] } = flags;
  const out = flags.out || flags.output;
  if (out) {
    refuseProject(path.resolve(out));
    for (const entry of [...formats.flatMap((format) => EXPORT_ENTRIES[format]), EXPORT_WARNINGS])
      requireWritable(path.resolve(out, entry), force);
  }
  const document = await withProject(project, async (service) => {
    const choice = await choiceOf(service, flags);
    const folder = path.resolve(out || freeName(path.dirname(project), await defaultName(service, flags, 'export')));
    // Beside a folder that is still to be made, so that a failure does not leave an empty one.
    return withStaging(existsSync(folder) ? folder : path.dirname(folder), async (staging) => {
      const { files, warnings } = await interruptibly('Exporting', (show) =>
        service.call('report.writeExport', { ...choice, formats, folder: staging }, show),
      );
      const moved = flags.names ? [] : setEarlierAside(folder, files, force);
      // An earlier export's warnings would be read as this one's.
      if (formats.includes('parquet')) rmSync(path.join(folder, EXPORT_WARNINGS), { force: true });
      for (const file of files) moveFile(path.join(staging, file), path.join(folder, file), path.join(folder, file));
      const others = leftovers(folder, files, flags.names);
      return { folder, files, warnings: [...warnings, ...moved, ...others] };
    });
  });
  printResult(flags, document, () => document.folder);
}

function parseFormats(text: string, earlier: ExportFormat[] = []): ExportFormat[] {
  const named = text.split(',').map((word) => {
    const format = EXPORT_FORMATS.find((known) => known === word.trim().toLowerCase());
    if (!format) throw new InvalidArgumentError(`The formats are ${EXPORT_FORMATS.join(', ')}.`);
    return format;
  });
  return [...earlier, ...named];
}

function addChoices(command: Command, target: string): Command {
  const language = new Option('--language <code>', 'of the words in it').choices(languageSchema.options).default('en');
  return command
    .argument('<project>')
    .option(`-o, --out <${target}>`, 'where to write (default: beside the project, under a new name)')
    .addOption(new Option(`--output <${target}>`).hideHelp().conflicts('out'))
    .option('--run <name>', 'only this run, by name or id; repeatable', repeatable(String))
    .addOption(language)
    .option('--no-names', 'leave subjects’ names out')
    .option('--force', 'replace files that are there already')
    .option('--json', 'print one JSON document');
}

export function addReportCommands(program: Command): void {
  addChoices(program.command('report'), 'file')
    .description('write a self-contained HTML report of a project')
    .action(report);
  addChoices(program.command('export'), 'folder')
    .description('write the result tables as CSV and XLSX, and the decoded channels as Parquet')
    .option('--format <list>', `any of ${EXPORT_FORMATS.join(', ')}; repeatable (default: all)`, parseFormats)
    .action(exportProject);
}
