import './early-worker.ts';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { ReadQuestion } from '../contract/read-options.ts';
import { describeFailure } from '../service/failure.ts';
import { addBrakingCommands } from './commands/braking.ts';
import { addChannelsCommand } from './commands/channels.ts';
import { addFollowingCommands } from './commands/following.ts';
import { addFramesCommand } from './commands/frames.ts';
import { addFrictionCommands } from './commands/friction.ts';
import { addImportCommand } from './commands/import.ts';
import { addPassingCommands } from './commands/passing.ts';
import { addReportCommands } from './commands/report.ts';
import { addReviewCommand } from './commands/review.ts';
import { addSafekeepingCommands } from './commands/safekeeping.ts';
import { addServeCommand } from './commands/serve.ts';
import { addSteeringCommands } from './commands/steering.ts';
import { flagFor } from './log-options.ts';
import { printable } from './output.ts';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

const COMMANDS = [
  addReviewCommand,
  addImportCommand,
  addChannelsCommand,
  addFramesCommand,
  addBrakingCommands,
  addFollowingCommands,
  addFrictionCommands,
  addSteeringCommands,
  addPassingCommands,
  addReportCommands,
  addSafekeepingCommands,
  addServeCommand,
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
  console.error(printable(`debrief: ${wording.en}${question ? `\n${describeChoices(question)}` : ''}`));
  process.exitCode = BAD_INPUT;
}

// A reader such as `head` may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error);
  process.exit();
});

const program = new Command('debrief')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);
program.parseAsync().catch(fail);
