import { refuseIf } from '../../contract/input-error.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { lineError } from '../file-error.ts';
import { guessedEncoding } from '../text/encoding-doubt.ts';
import { decodeText, judgeEncoding } from '../text/encoding.ts';
import { Annotations } from './annotations.ts';
import type { Dbc } from './dbc.ts';
import { readDefinitions, type MessageDraft, type Warn } from './definitions.ts';
import { faults } from './faults.ts';
import { settleSignals } from './settle-signals.ts';
import { statements } from './statements.ts';

const MAX_MEGABYTES = 32;
const MAX_WARNINGS = 100;

/** Vector's editor parks the signals that belong to no message under this name. */
const PLACEHOLDER_MESSAGE = 'VECTOR__INDEPENDENT_SIG_MSG';

const DBC_LINE = /^[ \t]{0,80}(?:BO_[ \t]{1,80}-?\d|(?:BU_|NS_) ?:)/m;

function lastOfEachId(drafts: MessageDraft[], warn: Warn): MessageDraft[] {
  const byId = new Map<string, MessageDraft>();
  for (const draft of drafts) {
    const { id, extended, name } = draft.message;
    const earlier = byId.get(`${id} ${extended}`);
    if (earlier) warn(earlier.line, faults.repeatedId(earlier.message.name, name));
    byId.set(`${id} ${extended}`, draft);
  }
  return [...byId.values()];
}

function wordWarnings(found: { line: number; fault: Wording }[], fileName: string): Wording[] {
  const warnings = found
    .sort((a, b) => a.line - b.line)
    .slice(0, MAX_WARNINGS)
    .map(({ line, fault }) => lineError(fileName, line, fault).wording);
  const more = found.length - warnings.length;
  const others = when(more > 0, {
    en: `${fileName} has ${more} more faults like these.`,
    ja: `${fileName} には同様の問題がほかに ${more} 件あります。`,
  });
  return [...warnings, ...others];
}

/** Reads all that can be read of a DBC. A faulty line costs only what it defines, and leaves a warning. */
export function parseDbc(bytes: Uint8Array, fileName: string): Dbc {
  refuseIf(bytes.length > MAX_MEGABYTES * 2 ** 20, {
    en: `${fileName} is larger than ${MAX_MEGABYTES} MB, the limit for a DBC. Check that it is the DBC and not a log.`,
    ja: `${fileName} は DBC の上限 ${MAX_MEGABYTES} MB を超えています。ログではなく DBC を選んでいるか確認してください。`,
  });
  const { encoding, readings } = judgeEncoding(bytes);
  const text = decodeText(bytes, encoding);
  refuseIf(!DBC_LINE.test(text), {
    en: `${fileName} is not a DBC: it has none of a DBC's definitions, such as BO_ lines. Choose the vehicle's .dbc file.`,
    ja: `${fileName} は DBC ではありません。BO_ 行などの DBC の定義がありません。車両の .dbc ファイルを選んでください。`,
  });

  const found: { line: number; fault: Wording }[] = [];
  const warn: Warn = (line, fault) => found.push({ line, fault });
  const all = [...statements(text)];
  const drafts = readDefinitions(all, warn);
  const annotations = new Annotations(drafts, all, warn);

  const real = drafts.filter((draft) => draft.message.name !== PLACEHOLDER_MESSAGE);
  const messages = lastOfEachId(real, warn).map((draft) => ({
    ...draft.message,
    name: draft.longName || draft.message.name,
    j1939: annotations.isJ1939(draft),
    signals: settleSignals(draft.signals, warn),
  }));
  const warnings = wordWarnings(found, fileName);
  if (readings) warnings.push(guessedEncoding(fileName, readings));
  const emptiness = when(messages.length === 0, {
    en: `${fileName} defines no message, so it decodes nothing.`,
    ja: `${fileName} にはメッセージの定義がないため、何もデコードできません。`,
  });
  return { messages, warnings: [...warnings, ...emptiness], encoding };
}
