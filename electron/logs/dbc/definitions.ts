import type { Wording } from '../../contract/wording.ts';
import { EXTENDED_FLAG, MAX_EXTENDED_ID, MAX_STANDARD_ID } from '../can/frame.ts';
import type { DbcMessage, DbcSignal } from './dbc.ts';
import { faults } from './faults.ts';
import { COMMENTED_MESSAGE, type Statement, type Token } from './statements.ts';

export type Warn = (line: number, fault: Wording) => void;

export interface SignalDraft {
  line: number;
  signal: DbcSignal;
  isMultiplexer: boolean;
  /** The n of an `mn` mark. */
  selector?: number;
  longName?: string;
}

export interface MessageDraft {
  line: number;
  /** As written, with its flag bits: other statements refer to the message by this. */
  key: number;
  message: Omit<DbcMessage, 'signals' | 'j1939'>;
  signals: SignalDraft[];
  longName?: string;
  frameFormat?: string;
}

// These match tokens joined by single spaces, which leaves them nothing to backtrack over.
const MESSAGE = /^(-?\d{1,10}|0x[\da-f]{1,8}) ([^\s:]+)(?: :)? (\d{1,5})(?: |$)/i;
const SIGNAL = /^(\S+)(?: (M|m\d*M?))? : (\d{1,5}) \| (\d{1,5}) @ ([01]) ?([+-]) \( (\S+) , (\S+) \)/;

export const joinWords = (tokens: Token[]): string =>
  tokens.map((token) => (token.quoted ? '"' : token.text)).join(' ');

function readMessage({ line, tokens }: Statement): MessageDraft | undefined {
  const match = MESSAGE.exec(joinWords(tokens));
  // Some generators print an id with the extended flag as a negative number.
  if (!match || Number(match[1]) > 0xffff_ffff || Number(match[1]) < -EXTENDED_FLAG) return undefined;
  const key = Number(match[1]);
  const id = key & MAX_EXTENDED_ID;
  // Hand-written DBCs often omit the flag from an id that can only be extended.
  const extended = key >>> 0 >= EXTENDED_FLAG || id > MAX_STANDARD_ID;
  return { line, key, message: { name: match[2], id, extended, length: Number(match[3]) }, signals: [] };
}

function readSignal({ line, tokens }: Statement): SignalDraft | undefined {
  const match = SIGNAL.exec(joinWords(tokens));
  if (!match) return undefined;
  const [, name, mark = '', startBit, bitCount, order, sign, factor, offset] = match;
  if (!Number.isFinite(Number(factor)) || !Number.isFinite(Number(offset))) return undefined;
  const selector = /\d+/.exec(mark);
  return {
    line,
    isMultiplexer: mark.endsWith('M') || mark === 'm',
    selector: selector ? Number(selector[0]) : undefined,
    signal: {
      name,
      unit: tokens.find((token) => token.quoted)?.text ?? '',
      startBit: Number(startBit),
      bitCount: Number(bitCount),
      byteOrder: order === '1' ? 'intel' : 'motorola',
      type: sign === '-' ? 'signed' : 'unsigned',
      factor: Number(factor),
      offset: Number(offset),
    },
  };
}

/** Whether a line that is not understood has a message's keyword, in any case, or its `id name:` or `name: length`. */
function mayBeMessage({ tokens }: Statement): boolean {
  const words = joinWords(tokens.slice(0, 12));
  return /(?:^|[^a-z])bo(?:_| \d)/i.test(words) || (/\d [^\s:]+ :|: \d/.test(words) && !/[|@]/.test(words));
}

/** An old heading that is kept as a comment under its replacement has no signals of its own. */
function isOldHeading({ tokens: [key, name] }: Statement, draft: MessageDraft | undefined): boolean {
  return draft?.signals.length === 0 && (Number(key.text) === draft.key || name.text === draft.message.name);
}

/** The messages and signals of the `BO_` and `SG_` statements. */
export function readDefinitions(all: Statement[], warn: Warn): MessageDraft[] {
  const drafts: MessageDraft[] = [];
  // After a line that may have been meant as a message, signals must not join the message before it.
  let owner: SignalDraft[] | undefined;
  let unowned = faults.noMessage;
  for (const statement of all) {
    if (statement.keyword === 'BO_') {
      const draft = readMessage(statement);
      if (draft) drafts.push(draft);
      else warn(statement.line, faults.badMessage);
      owner = draft?.signals ?? [];
    } else if (statement.keyword === 'SG_') {
      const draft = readSignal(statement);
      if (!draft) warn(statement.line, faults.badSignal);
      else if (!owner) warn(statement.line, unowned);
      else owner.push(draft);
    } else if (statement.keyword === COMMENTED_MESSAGE) {
      if (isOldHeading(statement, drafts.at(-1))) continue;
      owner = undefined;
      unowned = faults.messageCommentedOut(statement.tokens[1].text);
    } else if (statement.keyword === '') {
      warn(statement.line, faults.notUnderstood);
      if (!mayBeMessage(statement)) continue;
      owner = undefined;
      unowned = faults.messageUnread(statement.line);
    }
  }
  return drafts;
}
