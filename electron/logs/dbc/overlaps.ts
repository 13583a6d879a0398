import type { Wording } from '../../contract/wording.ts';
import type { DbcMessage, DbcSignal } from './dbc.ts';

const MAX_MESSAGES_SHOWN = 10;

/** One DBC's definition of an id. */
interface Claim {
  dbcName: string;
  message: DbcMessage;
}

const decoding = ({ name, unit, startBit, bitCount, byteOrder, type, factor, offset, multiplexing }: DbcSignal) =>
  JSON.stringify([name, unit, startBit, bitCount, byteOrder, type, factor, offset, multiplexing]);

function losesSignals(taken: DbcMessage, passedOver: DbcMessage): boolean {
  const kept = new Set(taken.name === passedOver.name ? taken.signals.map(decoding) : []);
  return passedOver.signals.some((signal) => !kept.has(decoding(signal)));
}

/** Gathers the ids that several DBCs define differently, for one warning for each bus and pair of DBCs. */
export class Overlaps {
  private readonly pairs = new Map<string, { bus: string; taken: string; other: string; messages: Set<string> }>();

  /** `claims` may include the one that was `taken`. */
  add(bus: string, taken: Claim, claims: Claim[]): void {
    for (const { dbcName, message } of claims) {
      if (message === taken.message || !losesSignals(taken.message, message)) continue;
      const key = [bus, taken.dbcName, dbcName].join('\n');
      const pair = this.pairs.get(key) ?? { bus, taken: taken.dbcName, other: dbcName, messages: new Set<string>() };
      pair.messages.add(`${message.name} (0x${message.id.toString(16).toUpperCase()})`);
      this.pairs.set(key, pair);
    }
  }

  warnings(): Wording[] {
    return [...this.pairs.values()].map(({ bus, taken, other, messages }) => {
      const list = [...messages].slice(0, MAX_MESSAGES_SHOWN).join(', ');
      const more = messages.size - MAX_MESSAGES_SHOWN;
      return {
        en: `${taken} and ${other} define the same ids differently on bus ${bus}. ${taken} was used, so these messages of ${other} were left out: ${list}${more > 0 ? ` and ${more} more` : ''}. Give each DBC its own bus, or use only one.`,
        ja: `バス ${bus} で、${taken} と ${other} が同じ ID を異なる内容で定義しています。${taken} を使用し、${other} の次のメッセージは除外しました: ${list}${more > 0 ? ` ほか ${more} 件` : ''}。DBC ごとにバスを指定するか、一方だけを使ってください。`,
      };
    });
  }
}
