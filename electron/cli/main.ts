import './early-worker.ts';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { ReadQuestion } from '../contract/read-options.ts';
import { describeFailure } from '../service/failure.ts';
import { flagFor } from './log-options.ts';
import { printable, printRemark } from './output.ts';
import { expandWildcards } from './wildcards.ts';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Each file with its commands. One that is named is loaded alone, to start sooner. */
const COMMANDS: [names: string[], load: () => Promise<(program: Command) => void>][] = [
  [['review'], async () => (await import('./commands/review.ts')).addReviewCommand],
  [['import'], async () => (await import('./commands/import.ts')).addImportCommand],
  [['channels'], async () => (await import('./commands/channels.ts')).addChannelsCommand],
  [['frames'], async () => (await import('./commands/frames.ts')).addFramesCommand],
  [['fit'], async () => (await import('./commands/fit.ts')).addFitCommand],
  [['assist'], async () => (await import('./commands/assist.ts')).addAssistCommand],
  [['following'], async () => (await import('./commands/following.ts')).addFollowingCommands],
  [['friction', 'sweeps'], async () => (await import('./commands/friction.ts')).addFrictionCommands],
  [['steer', 'identify-preview'], async () => (await import('./commands/steering.ts')).addSteeringCommands],
  [['identify'], async () => (await import('./commands/passing.ts')).addPassingCommands],
  [['report', 'export'], async () => (await import('./commands/report.ts')).addReportCommands],
  [
    ['merge', 'conflicts', 'decide', 'backups', 'restore'],
    async () => (await import('./commands/safekeeping.ts')).addSafekeepingCommands,
  ],
  [['serve'], async () => (await import('./commands/serve.ts')).addServeCommand],
];

function describeChoices({ option, choices }: ReadQuestion): string {
  if (choices.length === 0) return `Say which with ${flagFor(option)}.`;
  const quoted = (value: string): string => (/^[\w.-]+$/.test(value) ? value : JSON.stringify(value));
  return [
    'Say which:',
    ...choices.map(({ value, label }) => `  ${flagFor(option)} ${quoted(value)}  (${label.en})`),
  ].join('\n');
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    return;
  }
  const { wording, question } = describeFailure(
    error,
    'the project',
    process.env.DEBRIEF_DEBUG ? console.error : undefined,
  );
  printRemark(`debrief: ${wording.en}${question ? `\n${describeChoices(question)}` : ''}`);
  process.exitCode = BAD_INPUT;
}

// A reader such as `head` may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error);
  process.exit();
});

async function run(): Promise<void> {
  const program = new Command('debrief')
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError('Add --help to see how it is used.')
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .exitOverride();
  const named = COMMANDS.filter(([names]) => names.includes(process.argv[2]));
  for (const [, load] of named.length > 0 ? named : COMMANDS) (await load())(program);
  const words = process.argv.slice(2);
  const options = program.commands.find((command) => command.name() === words[0])?.options ?? [];
  await program.parseAsync(process.platform === 'win32' ? expandWildcards(words, options) : words, { from: 'user' });
}

run().catch(fail);
