import { words, type Wording } from '../../contract/wording.ts';
import type { LogSink } from '../log-reader.ts';

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

const KINDS: { name: Wording; types: number[] }[] = [
  { name: words('LIN'), types: [...range(11, 21), 42, 43, 54, ...range(57, 64), 75, ...range(87, 89), 105] },
  { name: words('FlexRay'), types: [29, 30, 40, 41, 45, ...range(47, 50), 66] },
  { name: words('Ethernet'), types: [71, 102, 103, 114, ...range(120, 123)] },
  { name: words('MOST'), types: [...range(22, 25), ...range(32, 39), ...range(67, 70), ...range(76, 85), 95] },
  { name: words('GPS'), types: [46] },
  { name: { en: 'variables', ja: '変数' }, types: [...range(6, 9), 72] },
  { name: { en: 'markers and comments', ja: 'マーカーとコメント' }, types: [92, 96] },
];
const OTHER: Wording = { en: 'other', ja: 'その他' };

/** Bus statistics, driver status, triggers, set-up text and the file's index: in most logs, and no measurement. */
const HOUSEKEEPING = new Set([3, 4, 5, 31, 44, 51, 65, 74, 115, 126, 127, 128]);
/** The driver's overrun event, and the start of a span of lost data. */
const DATA_LOSS = new Set([91, 125]);
const KIND_OF_TYPE = new Map(KINDS.flatMap(({ name, types }) => types.map((type) => [type, name] as const)));

/** Counts the objects that are not CAN frames, for the import report. */
export class OtherObjects {
  private readonly counts = new Map<Wording, number>();
  private housekeeping = 0;
  private losses = 0;

  add(type: number): void {
    if (HOUSEKEEPING.has(type)) this.housekeeping++;
    else if (DATA_LOSS.has(type)) this.losses++;
    else {
      const kind = KIND_OF_TYPE.get(type) ?? OTHER;
      this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
    }
  }

  report(sink: LogSink): void {
    if (this.housekeeping > 0) sink.metadata('Status objects', String(this.housekeeping));
    if (this.losses > 0) {
      sink.warn({
        en: `The logger noted that it lost data while recording (notes: ${this.losses}).`,
        ja: `記録中にデータが欠落したことをロガーが記録しています（${this.losses} 件）。`,
      });
    }
    if (this.counts.size === 0) return;
    const counts = [...this.counts];
    sink.warn({
      en: `Only CAN frames are read. Objects left out: ${counts.map(([kind, n]) => `${kind.en} ${n}`).join(', ')}.`,
      ja: `読み込むのは CAN フレームのみです。除外したオブジェクト: ${counts.map(([kind, n]) => `${kind.ja} ${n} 件`).join('、')}。`,
    });
  }
}
