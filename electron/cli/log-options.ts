import { existsSync } from 'node:fs';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { RoleChoices } from '../contract/mapping.ts';
import { readOptionsSchema, type Encoding, type ReadOptions } from '../contract/read-options.ts';
import { ROLE_NAMES, type Role } from '../contract/roles.ts';
import type { RunSources } from '../contract/run.ts';
import { numberArgument, repeatable } from './arguments.ts';

interface RoleFlag {
  role: Role | 'time';
  channel: string;
  unit: string;
}

export interface LogFlags extends ReadOptions {
  dbc?: { bus: string | null; file: string }[];
  profile?: string[];
  map?: RoleFlag[];
  gapCode?: number[];
  antennas?: NonNullable<RunSources['antennas']>;
  together?: boolean;
  align?: 'clock' | 'speed';
  logOffset?: { name: string; seconds: number }[];
  json?: boolean;
}

export const flagFor = (option: keyof ReadOptions): string => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

function parseDbcFlag(text: string): { bus: string | null; file: string } {
  const parts = existsSync(text) ? null : /^([^=]+)=(.+)$/.exec(text);
  return parts ? { bus: parts[1], file: parts[2] } : { bus: null, file: text };
}

function parseRoleFlag(text: string): RoleFlag {
  const [, name, channel, unit = ''] = /^([^=]+)=(.+?)(?:@([^@]*))?$/.exec(text) ?? [];
  if (!channel) throw new InvalidArgumentError('Write it as ROLE=CHANNEL or ROLE=CHANNEL@UNIT.');
  const roles = ['time' as const, ...ROLE_NAMES];
  const role = roles.find((candidate) => candidate === name.trim().toLowerCase().replace(/[ -]/g, '_'));
  if (!role) throw new InvalidArgumentError(`There is no role "${name}". The roles are: ${roles.join(', ')}.`);
  const timeUnits = readOptionsSchema.shape.timeUnit.unwrap().options;
  if (role === 'time' && unit !== '' && !timeUnits.some((known) => known === unit)) {
    throw new InvalidArgumentError(`The units of time are: ${timeUnits.join(', ')}.`);
  }
  return { role, channel, unit };
}

export const mapOption = (): Option =>
  new Option('--map <role=channel[@unit]>', 'say what a channel means (repeatable)').argParser(
    repeatable(parseRoleFlag),
  );

function parseAntennas(text: string): LogFlags['antennas'] {
  const lengths = text.split(',').map(numberArgument({ min: 0, max: 50 }));
  if (lengths.length !== 2) throw new InvalidArgumentError('Give two lengths in metres, as in 1.8,2.6.');
  return { ownToFront: lengths[0], leadToRear: lengths[1] };
}

function parseLogOffset(text: string): { name: string; seconds: number } {
  const [, file, seconds] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!file) throw new InvalidArgumentError('Write it as LOG=SECONDS.');
  return { name: path.basename(file), seconds: numberArgument()(seconds) };
}

function parseLineNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a line number, counted from 1.');
  return Number(text);
}

type ChoiceOption = Exclude<keyof ReadOptions, 'headerLine' | 'timeColumn'>;

const choice = (option: ChoiceOption, description: string): Option =>
  new Option(`${flagFor(option)} <choice>`, description).choices(readOptionsSchema.shape[option].unwrap().options);

const OTHER_ENCODING_NAMES: Partial<Record<Encoding, string[]>> = {
  shift_jis: ['sjis', 'cp932'],
  gbk: ['gb2312', 'gb18030', 'cp936'],
  'euc-kr': ['uhc', 'cp949'],
  big5: ['cp950'],
  macintosh: ['macroman'],
};

function parseEncoding(text: string): Encoding {
  const bare = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[-_]/g, '')
      .replace(/^(windows|ibm)/, 'cp');
  const { options } = readOptionsSchema.shape.encoding.unwrap();
  const encoding = options.find((one) => [one, ...(OTHER_ENCODING_NAMES[one] ?? [])].map(bare).includes(bare(text)));
  if (!encoding) throw new InvalidArgumentError(`Allowed choices are ${options.join(', ')}.`);
  return encoding;
}

/** The flags that settle an ambiguous text file, be it a log or a table. */
export function addReadOptions(command: Command): Command {
  return command
    .optionsGroup('Where a file is ambiguous:')
    .addOption(choice('encoding', 'its text encoding').argParser(parseEncoding))
    .addOption(choice('separator', 'what parts its cells'))
    .addOption(choice('decimal', 'its decimal mark'))
    .option('--header-line <line>', 'the line of its header', parseLineNumber)
    .option('--time-column <name>', 'the column that holds time')
    .addOption(choice('timeUnit', 'the unit of that column'))
    .addOption(choice('dateOrder', 'the order of day, month and year'))
    .addOption(choice('stepBack', 'what a long step back in time means'));
}

/** The flags of every command that reads a log, and `--json`. Add the command's own flags first. */
export function addLogOptions(command: Command): Command {
  return addReadOptions(
    command
      .option('--json', 'print JSON, in SI units')
      .option(
        '--dbc <[bus=]file>',
        'decode CAN with this DBC, on one bus or all (repeatable)',
        repeatable(parseDbcFlag),
      )
      .option('--profile <file>', 'map channels with this profile (repeatable)', repeatable(String))
      .addOption(mapOption())
      .option('--gap-code <value>', 'a logged gap that means "no lead" (repeatable)', repeatable(numberArgument()))
      .option(
        '--antennas <front,rear>',
        'for a gap from positions: own antenna to front bumper, the lead’s to its rear, in m',
        parseAntennas,
      ),
  );
}

/** For a command that takes several logs. Add them before `addLogOptions`. */
export function addAlignmentOptions(command: Command): Command {
  return command
    .option('--together', 'take the logs as one drive, on the first one’s time axis')
    .addOption(new Option('--align <by>', 'how they are lined up; by clock unless given').choices(['clock', 'speed']))
    .option('--log-offset <log=seconds>', 'when a log begins, on that axis (repeatable)', repeatable(parseLogOffset));
}

export function readOptionsOf(flags: LogFlags): ReadOptions {
  const time = flags.map?.findLast(({ role }) => role === 'time');
  const given: Record<string, unknown> = { timeColumn: time?.channel, timeUnit: time?.unit || undefined, ...flags };
  const options = readOptionsSchema.keyof().options.filter((option) => given[option] !== undefined);
  return readOptionsSchema.parse(Object.fromEntries(options.map((option) => [option, given[option]])));
}

export function roleChoicesOf(flags: LogFlags): RoleChoices {
  const choices: RoleChoices = {};
  for (const { role, channel, unit } of flags.map ?? []) if (role !== 'time') choices[role] = { channel, unit };
  return choices;
}
