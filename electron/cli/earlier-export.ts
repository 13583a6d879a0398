// What an export's folder holds besides the files that this export writes.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { CHANNELS_FOLDER, EXPORT_ENTRIES, isExportFile } from '../contract/report.ts';
import { firstOf } from '../contract/wording.ts';
import { isFolder } from '../service/make-folder.ts';
import { freeName, moveFile } from './output-files.ts';
import { refusal } from './output.ts';

const FILES_LISTED = 5;

const namesIn = (folder: string): string[] =>
  isFolder(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : [];

function othersIn(folder: string, written: string[]): string[] {
  const all = namesIn(folder).flatMap((name) =>
    EXPORT_ENTRIES.parquet.includes(name) ? namesIn(path.join(folder, name)).map((file) => `${name}/${file}`) : name,
  );
  return all.filter((file) => !written.includes(file));
}

const listed = (files: string[]): string => firstOf(files, FILES_LISTED);

/**
 * For an export without names: moves the earlier files that it will not replace out of `folder`, and says where to.
 * They are not deleted, as someone may have worked on them.
 */
export function setEarlierAside(folder: string, written: string[], force: boolean): string[] {
  const earlier = othersIn(folder, written).filter(isExportFile);
  if (earlier.length === 0) return [];
  const { dir, base } = path.parse(folder);
  const isRoot = base === '';
  if (!force || isRoot) {
    throw refusal(
      `${folder} holds files of an earlier export, which may have names in them: ${listed(earlier)}. Give --out another name${isRoot ? '' : ', or add --force to move them out of it'}.`,
    );
  }
  const aside = freeName(dir, `${base}-earlier`);
  for (const file of earlier) moveFile(path.join(folder, file), path.join(aside, file));
  return [`Files of an earlier export may have names in them, and were moved to ${aside}: ${listed(earlier)}.`];
}

/** Warns of files that a reader of the whole folder would take for part of this export. */
export function leftovers(folder: string, written: string[], withNames: boolean): string[] {
  const others = othersIn(folder, written);
  if (!withNames)
    return others.length > 0 ? [`${folder} also holds files that were not searched for names: ${listed(others)}.`] : [];
  const { length } = others.filter((file) => file.startsWith(`${CHANNELS_FOLDER}/`));
  const channels = path.join(folder, CHANNELS_FOLDER);
  return length > 0 ? [`${channels} also holds files that this export did not write: ${length}.`] : [];
}
