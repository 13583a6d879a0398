import { isUtf8 } from 'node:buffer';
import type { Encoding } from '../../contract/read-options.ts';
import { asBuffer, decodeText, judgeEncoding } from '../text/encoding.ts';
import type { Reading } from '../text/judge-code-page.ts';

const MOST_JUDGED = 2000;

/** Text should be UTF-8, but older writers use their computer's code page against the standard, as in "°C". */
export class ByteTexts {
  /** Of the first text that left a doubt. */
  doubt?: Reading[];
  private readonly chosen?: Encoding;
  /** A channel of text repeats itself, and judging is slow. */
  private readonly judged = new Map<string, Encoding>();
  private latest: Encoding = 'windows-1252';

  constructor(chosen?: Encoding) {
    this.chosen = chosen;
  }

  /** Up to the first zero. */
  decode(bytes: Uint8Array): string {
    const end = bytes.indexOf(0);
    const text = asBuffer(end < 0 ? bytes : bytes.subarray(0, end));
    return decodeText(text, isUtf8(text) ? 'utf-8' : (this.chosen ?? this.encodingOf(text)));
  }

  private encodingOf(text: Buffer): Encoding {
    const key = text.toString('latin1');
    if (!this.judged.has(key) && this.judged.size < MOST_JUDGED) {
      const { encoding, readings } = judgeEncoding(text);
      this.doubt ??= readings;
      this.judged.set(key, (this.latest = encoding));
    }
    return this.judged.get(key) ?? this.latest;
  }
}
