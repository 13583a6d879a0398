import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../contract/input-error.ts';
import {
  CHANNELS_FOLDER,
  EXPORT_FORMATS,
  EXPORT_TABLES,
  EXPORT_WARNINGS,
  EXPORT_WORKBOOK,
  type ExportFormat,
  type ReportChoice,
} from '../../contract/report.ts';
import type { RunSummary } from '../../contract/runs.ts';
import { languageSchema, type Language } from '../../contract/wording.ts';
import { cancellation } from '../../service/failure.ts';
import type { Service } from '../../service/service.ts';
import { repeatable } from '../arguments.ts';
import { freeName, isFolder, refuseProject, requireWritable, withStaging } from '../output-files.ts';
import { printResult } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withProject } from '../with-service.ts';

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

/** What each format puts in the export's folder. */
const ENTRIES: Record<ExportFormat, string[]> = {
  csv: EXPORT_TABLES.map((name) => `${name}.csv`),
  xlsx: [EXPORT_WORKBOOK],
  parquet: [CHANNELS_FOLDER],
};

/** Every run of that name or id. Case and width count only where they tell runs apart. */
function runsNamed(runs: RunSummary[], wanted: string): string[] {
  const fold = (name: string): string => name.normalize('NFKC').toLowerCase().trim();
  const exact = runs.filter(({ id, name }) => name === wanted || id === wanted);
  const found = exact.length > 0 ? exact : runs.filter(({ name }) => fold(name) === fold(wanted));
  if (found.length > 0) return found.map(({ id }) => id);
  const alike = runs.filter(({ name }) => fold(name).includes(fold(wanted)));
  const names = (alike.length > 0 ? alike : runs).map(({ name }) => `"${name}"`);
  const listed = [...names.slice(0, RUNS_LISTED), ...(names.length > RUNS_LISTED ? ['…'] : [])].join(', ');
  throw new InputError({
    en: `The project has no run "${wanted}". ${listed ? `Give --run one of ${listed}.` : 'Import a log first.'}`,
    ja: `「${wanted}」という走行はありません。${listed ? `--run には ${listed} のいずれかを指定してください。` : '先にログを取り込んでください。'}`,
  });
}

async function choiceOf(service: Service, { run, language, names }: Flags): Promise<ReportChoice> {
  const runs = await service.call('runs.list', {});
  return { runIds: run?.flatMap((name) => runsNamed(runs, name)), language, withNames: names };
}

/** Models run in this thread, so an interrupt can end their work only where it reports its progress. */
const interruptibly: typeof withProgress = async (title, work) => {
  let interrupted = false;
  const interrupt = (): void => void (interrupted = true);
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await withProgress(title, (show) =>
      work((progress) => {
        if (interrupted) throw cancellation();
        show(progress);
      }),
    );
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
};

async function report(project: string, flags: Flags, command: Command): Promise<void> {
  const { dir, name } = path.parse(path.resolve(project));
  const out = flags.out || flags.output || dir;
  const intoFolder = isFolder(out) || out.endsWith('/') || out.endsWith(path.sep);
  const file = path.resolve(intoFolder ? freeName(out, `${name}-report`, '.html') : out);
  if (/\.pdf$/i.test(file))
    command.error('error: this command writes HTML. Print that from a browser, or save a PDF in the desktop app.');
  requireWritable(file, flags.force ?? false);
  const contents = await withProject(project, async (service) => {
    const choice = await choiceOf(service, flags);
    return withStaging(path.dirname(file), async (staging) => {
      const staged = path.join(staging, 'report.html');
      const written = await withProgress('Reporting', (show) =>
        service.call('report.writeHtml', { ...choice, path: staged }, show),
      );
      renameSync(staged, file);
      return written;
    });
  });
  printResult(flags, { file, contents }, () => file);
}

/** Channel files of an earlier export, which a reader of the whole folder would take for part of this one. */
function leftovers(folder: string, files: string[]): string[] {
  const channels = path.join(folder, CHANNELS_FOLDER);
  const older = (isFolder(channels) ? readdirSync(channels) : []).filter(
    (name) => !files.includes(`${CHANNELS_FOLDER}/${name}`),
  );
  return older.length > 0 ? [`${channels} also holds files that this export did not write: ${older.length}.`] : [];
}

async function exportProject(project: string, flags: Flags): Promise<void> {
  const { dir, name } = path.parse(path.resolve(project));
  const folder = path.resolve(flags.out || flags.output || freeName(dir, `${name}-export`));
  const formats = flags.format ?? [...EXPORT_FORMATS];
  refuseProject(folder);
  for (const entry of [...formats.flatMap((format) => ENTRIES[format]), EXPORT_WARNINGS])
    requireWritable(path.join(folder, entry), flags.force ?? false);
  const { files, warnings } = await withProject(project, async (service) => {
    const choice = await choiceOf(service, flags);
    // Beside a folder that is still to be made, so that a failure does not leave an empty one.
    return withStaging(existsSync(folder) ? folder : path.dirname(folder), async (staging) => {
      const written = await interruptibly('Exporting', (show) =>
        service.call('report.writeExport', { ...choice, formats, folder: staging }, show),
      );
      // An earlier export's warnings would be read as this one's.
      if (formats.includes('parquet')) rmSync(path.join(folder, EXPORT_WARNINGS), { force: true });
      for (const file of written.files) {
        mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
        renameSync(path.join(staging, file), path.join(folder, file));
      }
      return written;
    });
  });
  const allWarnings = [...warnings.map(({ en }) => en), ...leftovers(folder, files)];
  printResult(flags, { folder, files, warnings: allWarnings }, () => folder);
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
