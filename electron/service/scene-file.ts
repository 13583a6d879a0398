import * as z from 'zod';
import { sceneSchema, type Scene } from '../contract/risk-potential.ts';
import { firstOf, when, type Wording } from '../contract/wording.ts';
import { readJsonFile } from './json-file.ts';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function unusedKeys(given: unknown, used: unknown): string[] {
  if (!isObject(given) || !isObject(used)) return [];
  return Object.keys(given).flatMap((key) =>
    Object.hasOwn(used, key) ? unusedKeys(given[key], used[key]).map((inner) => `${key}.${inner}`) : [key],
  );
}

/** Other keys are allowed, as for a note, and are named, since one may be a misspelt `interval`. */
export function readSceneFile(fileName: string, bytes: Uint8Array): { scene: Scene; warnings: Wording[] } {
  const scene = readJsonFile(fileName, bytes, sceneSchema);
  const unused = unusedKeys(readJsonFile(fileName, bytes, z.unknown()), scene);
  const quoted = unused.map((key) => JSON.stringify(key.slice(0, 60)));
  const list = firstOf(quoted, 8);
  const warnings = when(unused.length > 0, {
    en: `${fileName}: a scene has no ${list}; ignored.`,
    ja: `${fileName}: ${list} はシーンの項目ではないため、無視しました。`,
  });
  return { scene, warnings };
}
