import type { Mf4File } from './mf4-file.ts';

const MAX_TEXT_BYTES = 64 * 1024;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function readTextBlock(file: Mf4File, address: number): { text: string; isXml: boolean } {
  if (address === 0) return { text: '', isXml: false };
  const { kind, fields } = file.block(address, 'TX', 'MD');
  const bytes = new Uint8Array(fields.buffer, fields.byteOffset, Math.min(fields.byteLength, MAX_TEXT_BYTES));
  return { text: file.texts.decode(bytes), isXml: kind === 'MD' };
}

function unescapeXml(text: string): string {
  if (text.startsWith('<![CDATA[') && text.endsWith(']]>')) return text.slice(9, -3);
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** A TX block's text, or the TX element of an MD block's XML. */
export function readText(file: Mf4File, address: number): string {
  const { text, isXml } = readTextBlock(file, address);
  if (!isXml || !text.includes('<')) return text.trim();
  const opening = /<TX(?:\s[^<>]*)?>/.exec(text);
  const end = text.indexOf('</TX>');
  if (!opening || end < opening.index) return '';
  return unescapeXml(text.slice(opening.index + opening[0].length, end).trim());
}

/** The named entries of an MD block, such as the author or the logger's serial number. */
export function readProperties(file: Mf4File, address: number): [string, string][] {
  const entries = readTextBlock(file, address).text.matchAll(/<e name="([^"<>]+)"[^<>]*>([^<]*)<\/e>/g);
  return [...entries].map(([, name, value]) => [unescapeXml(name), unescapeXml(value.trim())]);
}
