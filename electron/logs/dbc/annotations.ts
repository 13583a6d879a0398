import type { Wording } from '../../contract/wording.ts';
import type { Multiplexing } from './dbc.ts';
import { joinWords, type MessageDraft, type SignalDraft, type Warn } from './definitions.ts';
import { faults } from './faults.ts';
import type { Statement, Token } from './statements.ts';

type ValueTable = [raw: number, label: string][];

/** Protocols that address their messages by J1939 parameter group. */
const PGN_PROTOCOL = /J1939|NMEA ?2000|ISO ?11783/i;

function readValueTable(tokens: Token[]): ValueTable | undefined {
  const words = tokens.filter((token) => token.quoted || token.text !== ',');
  const table: ValueTable = [];
  for (let at = 0; at < words.length; at += 2) {
    const raw = Number(words[at].text);
    if (words[at].quoted || !Number.isFinite(raw) || !words.at(at + 1)?.quoted) return undefined;
    table.push([raw, words[at + 1].text]);
  }
  return table;
}

function readRanges(tokens: Token[]): Multiplexing['ranges'] | undefined {
  const ranges: Multiplexing['ranges'] = [];
  for (const range of joinWords(tokens).split(',')) {
    const match = /^ ?(\d{1,20})(?: ?- ?(\d{1,20}))? ?$/.exec(range);
    if (!match) return undefined;
    ranges.push([Number(match[1]), Number(match[2] ?? match[1])]);
  }
  return ranges;
}

/** Applies the statements that add to a message or signal defined elsewhere: value tables, types, attributes. */
export class Annotations {
  private readonly messages = new Map<number, MessageDraft>();
  private readonly signals = new Map<string, SignalDraft>();
  private readonly valueTables = new Map<string, ValueTable>();
  private frameFormats = ['StandardCAN', 'ExtendedCAN', 'reserved', 'J1939PG'];
  private readonly defaults = new Map<string, string>();
  private protocol?: string;

  constructor(drafts: MessageDraft[], all: Statement[], warn: Warn) {
    for (const draft of drafts) {
      this.messages.set(draft.key, draft);
      for (const each of draft.signals) this.signals.set(`${draft.key} ${each.signal.name}`, each);
    }
    for (const statement of all) {
      // The list of keywords at the top of a DBC reads as statements with nothing in them.
      const fault = statement.tokens.length > 0 ? this.apply(statement) : undefined;
      if (fault) warn(statement.line, fault);
    }
  }

  isJ1939({ message, frameFormat }: MessageDraft): boolean {
    const format = frameFormat ?? this.defaults.get('VFrameFormat') ?? '';
    const formatName = /^\d+$/.test(format) ? (this.frameFormats.at(Number(format)) ?? '') : format;
    const protocol = this.protocol ?? this.defaults.get('ProtocolType') ?? '';
    return message.extended && PGN_PROTOCOL.test(`${formatName} ${protocol}`);
  }

  private apply({ keyword, tokens }: Statement): Wording | undefined {
    const words = tokens.map((token) => token.text);
    switch (keyword) {
      case 'VAL_TABLE_':
        this.valueTables.set(words[0], readValueTable(tokens.slice(1)) ?? []);
        return undefined;
      case 'VAL_':
        // Without an id in front, the table belongs to an environment variable.
        return /^-?\d/.test(words[0]) ? this.onSignal(words, (draft) => this.label(draft, tokens.slice(2))) : undefined;
      case 'SIG_VALTYPE_':
        return this.onSignal(words, ({ signal }) => {
          const type = words.at(-1);
          if (type === '1' || type === '2') signal.type = 'float';
          return type === '0' || signal.type === 'float';
        });
      case 'SG_MUL_VAL_':
        return this.onSignal(words, ({ signal }) => {
          const ranges = readRanges(tokens.slice(3));
          const earlier = signal.multiplexing?.multiplexer === words[2] ? (signal.multiplexing?.ranges ?? []) : [];
          if (ranges) signal.multiplexing = { multiplexer: words[2], ranges: earlier.concat(ranges) };
          return ranges !== undefined;
        });
      case 'CM_': {
        const draft = words[0] === 'SG_' ? this.signalAt(words.slice(1)) : undefined;
        if (draft) draft.signal.comment = words.slice(3).join(' ');
        return undefined;
      }
      case 'BA_DEF_':
        if (words[1] === 'VFrameFormat' && words[2] === 'ENUM') {
          this.frameFormats = words.slice(3).filter((word) => word !== ',');
        }
        return undefined;
      case 'BA_DEF_DEF_':
        this.defaults.set(words[0], words[1]);
        return undefined;
      case 'BA_':
        this.setAttribute(words);
        return undefined;
      default:
        return undefined;
    }
  }

  private signalAt([key, name]: string[]): SignalDraft | undefined {
    return this.signals.get(`${Number(key)} ${name}`);
  }

  /** `change` says whether it understood the statement. */
  private onSignal(words: string[], change: (draft: SignalDraft) => boolean): Wording | undefined {
    const draft = this.signalAt(words);
    if (!draft) return words.length < 2 ? faults.notUnderstood : faults.unknownTarget(`${words[1]} (${words[0]})`);
    return change(draft) ? undefined : faults.notUnderstood;
  }

  private label({ signal }: SignalDraft, tokens: Token[]): boolean {
    const table = tokens.length === 1 ? this.valueTables.get(tokens[0].text) : readValueTable(tokens);
    if (table?.length) signal.labels = new Map(table.map(([raw, text]) => [raw * signal.factor + signal.offset, text]));
    return table !== undefined;
  }

  private setAttribute([name, ...target]: string[]): void {
    const value = target.at(-1);
    const message = target[0] === 'BO_' ? this.messages.get(Number(target[1])) : undefined;
    const signal = target[0] === 'SG_' ? this.signalAt(target.slice(1)) : undefined;
    if (name === 'ProtocolType') this.protocol = value;
    else if (name === 'VFrameFormat' && message) message.frameFormat = value;
    else if (name === 'SystemMessageLongSymbol' && message) message.longName = value;
    else if (name === 'SystemSignalLongSymbol' && signal) signal.longName = value;
  }
}
