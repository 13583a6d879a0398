import { globSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import path from 'node:path';

const root = path.join(import.meta.dirname, '../..');
const sources = (pattern) => globSync(pattern, { cwd: root }).filter((file) => !file.endsWith('.test.ts'));
const textOf = (file) => readFileSync(path.join(root, file), 'utf8');

const JAPANESE = /[\u3040-\u30ff\u4e00-\u9fff]/;
const placeholders = (text) => [...new Set(text.match(/\{\{\w+\}\}/g))].filter((name) => name !== '{{count}}').sort();
/** Symbols, units and acronyms are the same in both languages. */
const hasWords = (text) => /[a-z]{4}/.test(text.replace(/\{\{\w+\}\}|\$\{[^}]*\}/g, ''));

const stringFiles = sources('app/**/*.{ts,tsx}').filter((file) =>
  /= (defineStrings|use\w*Strings\.extend)\(/.test(textOf(file)),
);
const tables = await Promise.all(
  stringFiles.map(async (file) => {
    const exported = Object.values(await import(pathToFileURL(path.join(root, file)).href));
    return { file, ...exported.find((value) => value.wordings) };
  }),
);

test('every screen has its strings', () => {
  const screens = ['shell', 'logs', 'braking', 'following', 'friction', 'steering', 'ratings', 'report'];
  expect(tables.map(({ file }) => file.split(path.sep)[1])).toEqual(expect.arrayContaining(screens));
});

test.each(tables)('$file has every string in both languages', ({ wordings }) => {
  const faulty = [...wordings].filter(
    ([, { en, ja }]) =>
      !en ||
      !ja ||
      JAPANESE.test(en) ||
      (hasWords(en) && !JAPANESE.test(ja)) ||
      placeholders(en).join() !== placeholders(ja).join(),
  );
  expect(faulty).toEqual([]);
});

test('every message of the service is in Japanese too', () => {
  const messages = sources('electron/**/*.ts').flatMap((file) =>
    [...textOf(file).matchAll(/(?:\bja: |\b(?:words|t)\(\s*(?:'[^']*'|`[^`]*`),\s*)('[^']*'|`.*)/g)].map(
      ([, text]) => ({ file, text }),
    ),
  );
  expect(messages.length).toBeGreaterThan(200);
  expect(messages.filter(({ text }) => !JAPANESE.test(text) && !/\bja\b|Ja\b/.test(text) && hasWords(text))).toEqual(
    [],
  );
});
