import { expect, test } from 'vitest';
import { decodeText, judgeEncoding, looksLikeText } from './encoding.ts';

const latin = (text) => Buffer.from(text, 'latin1');

// The legacy bytes are those of Python's cp932 and cp1252 codecs.
test.each([
  ['時間,速度', Buffer.from('8e9e8ad42c91ac9378', 'hex')],
  ['t [秒]', Buffer.from('74205b95625d', 'hex')],
  ['T [℃]', Buffer.from('54205b818e5d', 'hex')],
  ['ﾌﾞﾚｰｷ', Buffer.from('ccdedab0b7', 'hex')],
  ['T [°C],a [m/s²],µ', latin('T [°C],a [m/s²],µ')],
  ['Größe;Straße;Länge', latin('Größe;Straße;Länge')],
  ['Accélération', latin('Accélération')],
  ['driver’s € –', latin('driver\x92s \x80 \x96')],
  ['時間,1.5\n', Buffer.from('時間,1.5\n')],
  ['時間,1.5\n', Buffer.from('時間,1.5\n', 'utf16le')],
  ['時間,1.5\n', Buffer.from('時間,1.5\n', 'utf16le').swap16()],
])('recognises the encoding of %j', (text, bytes) => {
  expect(decodeText(bytes, judgeEncoding(bytes).encoding)).toBe(text);
  expect(looksLikeText(bytes)).toBe(true);
});

test('a choice outranks a guess, but not a byte-order mark', () => {
  expect(judgeEncoding(latin('°C'), 'shift_jis').encoding).toBe('shift_jis');
  expect(judgeEncoding(Buffer.from('\ufeffa'), 'shift_jis').encoding).toBe('utf-8');
});

test('empty and binary files are not text', () => {
  expect(looksLikeText(Buffer.alloc(0))).toBe(false);
  expect(looksLikeText(Buffer.alloc(500))).toBe(false);
  expect(looksLikeText(Uint8Array.from({ length: 500 }, (_, index) => index * 37))).toBe(false);
});
