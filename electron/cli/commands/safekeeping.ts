import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { pick } from '../../contract/fields.ts';
import {
  choiceSchema,
  type Backup,
  type Choice,
  type Conflict,
  type MergeSummary,
} from '../../contract/safekeeping.ts';
import type { Service } from '../../service/service.ts';
import { printResult, printText, refusal, textTable, type TextColumn } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withProject, withService } from '../with-service.ts';

interface JsonFlag {
  json?: boolean;
}

interface RestoreFlags extends JsonFlag {
  backup?: string;
  into?: string;
  backupOnly?: boolean;
}

/** The public shapes. Fields may be added, and never renamed. */
const publicConflict = ({ about, field, here, other, ...rest }: Conflict) => ({
  ...rest,
  about,
  field,
  here: here.value,
  hereSavedAt: here.savedAt,
  other: other.value,
  otherSavedAt: other.savedAt,
});

const publicSummary = ({ logs, dbcs, records, conflicts, warnings }: MergeSummary) => ({
  ...{ logs, dbcs },
  records: records.map(({ label, ...counts }) => counts),
  conflicts: conflicts.map(publicConflict),
  warnings,
});

function conflictsText(conflicts: Conflict[]): string {
  if (conflicts.length === 0) return 'No conflicts wait for a decision.';
  const line = (title: string, { value }: Conflict['here']): string =>
    `  ${title}  ${value.en.replaceAll('\n', `\n${' '.repeat(title.length + 4)}`)}`;
  return [
    `Conflicts that wait for a decision: ${conflicts.length}. Until then, the value marked "here" is used.`,
    ...conflicts.map(({ id, about, field, here, other }) =>
      [`${id}  ${about.en}: ${field.en}`, line('here: ', here), line('other:', other)].join('\n'),
    ),
    'Decide in the app, or with "debrief decide PROJECT ID... --keep here|other|both".',
  ].join('\n\n');
}

function printSummary(flags: JsonFlag, summary: MergeSummary, extra: Record<string, string> = {}): void {
  const { logs, dbcs, records, conflicts } = summary;
  const table = textTable(records, [
    { label: 'Entries', value: ({ label }) => label.en },
    { label: 'Added', value: ({ added }) => added },
    { label: 'Changed', value: ({ changed }) => changed },
    { label: 'Removed', value: ({ removed }) => removed },
  ]);
  const parts = [
    logs + dbcs + records.length === 0 && 'No logs or entries were added or changed.',
    logs + dbcs > 0 && `Logs added: ${logs}. DBCs added: ${dbcs}.`,
    records.length > 0 && table,
    conflicts.length > 0 && conflictsText(conflicts),
  ];
  printResult(flags, { ...extra, ...publicSummary(summary) }, () => parts.filter(Boolean).join('\n\n'));
}

function printConflicts(flags: JsonFlag, conflicts: Conflict[]): void {
  printResult(flags, { conflicts: conflicts.map(publicConflict) }, () => conflictsText(conflicts));
}

async function listConflicts(project: string, flags: JsonFlag): Promise<void> {
  const conflicts = await withService((service) => {
    service.open(project, { remember: false, orCopy: true });
    return service.call('merge.conflicts', {});
  });
  printConflicts(flags, conflicts);
}

async function merge(project: string, other: string, flags: JsonFlag): Promise<void> {
  const work = (service: Service) =>
    withProgress('Merging', (show) => service.call('merge.project', { file: service.files.grant(other) }, show));
  printSummary(flags, await withProject(project, work, { writes: true }));
}

async function decide(
  project: string,
  ids: string[],
  flags: JsonFlag & { keep: Choice; all?: boolean },
  command: Command,
): Promise<void> {
  if (ids.length > 0 === Boolean(flags.all)) command.error('error: give the ids of conflicts, or --all, but not both');
  const work = async (service: Service) => {
    const chosen = flags.all ? (await service.call('merge.conflicts', {})).map(({ id }) => id) : ids;
    return service.call('merge.decide', { decisions: chosen.map((id) => ({ id, keep: flags.keep })) });
  };
  printConflicts(flags, await withProject(project, work, { writes: true }));
}

const backupsOf = (service: Service, project: string | undefined) =>
  service.call('backups.list', { project: project === undefined ? undefined : service.files.grant(project) });

async function listBackups(project: string | undefined, flags: JsonFlag): Promise<void> {
  const found = await withService((service) => backupsOf(service, project));
  const backups = found.map((backup) => ({
    file: backup.path,
    ...pick(backup, 'savedAt', 'changes', 'missing'),
    project: backup.projectPath,
  }));
  const namesProjects = project === undefined || found.some(({ projectPath }) => projectPath !== resolve(project));
  const columns: (TextColumn<Backup> | false)[] = [
    { label: 'Saved (UTC)', value: ({ savedAt }) => savedAt.slice(0, 19).replace('T', ' ') },
    { label: 'Changes', value: ({ changes }) => changes },
    project !== undefined && { label: 'Not in project', value: ({ missing }) => missing },
    namesProjects && { label: 'Project', value: ({ projectPath }) => projectPath },
    { label: 'File', value: ({ path }) => path },
  ];
  const shown = columns.filter((column) => column !== false);
  const none = `There are no backups${project === undefined ? '' : ` of ${project}`} on this computer.`;
  printResult(flags, { backups }, () => (found.length === 0 ? none : textTable(found, shown)));
}

/** The one with most that the file lacks, as after a copy has replaced it, or else the fullest. Never another copy's. */
async function fullestBackup(service: Service, project: string): Promise<string> {
  const backups = await backupsOf(service, project);
  const fullest = backups
    .filter(({ projectPath }) => projectPath === resolve(project))
    .sort((a, b) => (b.missing ?? 0) - (a.missing ?? 0) || b.changes - a.changes)
    .at(0);
  if (fullest) return fullest.path;
  throw refusal(
    `There is no backup of ${project} on this computer. If it was elsewhere before, find one with "debrief backups", and name it with --backup.`,
  );
}

async function restore(project: string, flags: RestoreFlags, command: Command): Promise<void> {
  const { into, backupOnly } = flags;
  if (backupOnly && into === undefined) command.error('error: --backup-only needs --into, so that nothing is lost');
  // Chosen once the project is open, as opening makes a backup of what another file's journal held.
  async function work(service: Service): Promise<[string, MergeSummary]> {
    const chosen = flags.backup ?? (await fullestBackup(service, project));
    const [source, former] = [chosen, project].map((one) => service.files.grant(one));
    if (into === undefined) return [chosen, await service.call('backups.restore', { backup: source })];
    const input = { backup: source, former, place: { file: service.files.grant(into) }, backupOnly };
    return [chosen, await withProgress('Restoring', (show) => service.call('backups.restoreAsNew', input, show))];
  }
  const [backup, summary] = await (into === undefined
    ? withProject(project, work, { writes: true })
    : withService(work));
  if (!flags.json) printText(`Restored ${backup} into ${into ?? project}.\n`);
  printSummary(flags, summary, { backup, project: into ?? project });
}

export function addSafekeepingCommands(program: Command): void {
  const add = (usage: string, description: string): Command =>
    program.command(usage).description(description).option('--json', 'print one JSON document');

  add('merge <project> <other>', 'bring the logs and entries of another project into this one').action(merge);
  add('conflicts <project>', 'list what merges have left for a decision').action(listConflicts);
  add('decide <project> [id...]', 'decide conflicts')
    .addOption(
      new Option('--keep <which>', 'the value to keep; "both" joins two comments or notes')
        .choices(choiceSchema.options)
        .makeOptionMandatory(),
    )
    .option('--all', 'every open conflict')
    .action(decide);
  add('backups [project]', 'list the backups of what was typed, of one project or of all').action(listBackups);
  add('restore <project>', 'bring back from a backup what a project has lost; later changes stay')
    .option(
      '--backup <file>',
      'the backup to use (default: the one with most that the project lacks, or else the fullest)',
    )
    .option('--into <new-project>', 'make a new project, as is needed when the file is damaged or gone')
    .option('--backup-only', 'with --into: leave out what was typed after the backup')
    .action(restore);
}
