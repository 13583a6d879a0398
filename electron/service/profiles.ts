import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import hundredCar from '../../resources/profiles/100-car.json' with { type: 'json' };
import openAcc from '../../resources/profiles/openacc.json' with { type: 'json' };
import openLka from '../../resources/profiles/openlka.json' with { type: 'json' };
import toyotaRav4 from '../../resources/profiles/toyota-rav4.json' with { type: 'json' };
import vbox from '../../resources/profiles/vbox.json' with { type: 'json' };
import { InputError } from '../contract/input-error.ts';
import { profileSchema, type Profile } from '../contract/mapping.ts';
import { readOptionsSchema } from '../contract/read-options.ts';
import type { Wording } from '../contract/wording.ts';
import { fileNameFor, readJsonFile, writeJsonFile } from './json-file.ts';

const timeRoleSchema = z.looseObject({
  read: z.looseObject({}).optional(),
  roles: z.looseObject({ time: z.strictObject({ channel: z.string(), unit: readOptionsSchema.shape.timeUnit }) }),
});

/** A file may name its time column as a role, as `--map` does; it is a read option, since it is needed first. */
function withTimeAsReadOption(value: unknown): unknown {
  const found = timeRoleSchema.safeParse(value).data;
  if (!found) return value;
  const { time, ...roles } = found.roles;
  return { ...found, roles, read: { timeColumn: time.channel, timeUnit: time.unit, ...found.read } };
}

export function readProfile(fileName: string, bytes: Uint8Array): Profile {
  return readJsonFile(fileName, bytes, z.preprocess(withTimeAsReadOption, profileSchema));
}

const folderIn = (dataFolder: string): string => path.join(dataFolder, 'profiles');

export function saveProfile(dataFolder: string, profile: Profile): string {
  mkdirSync(folderIn(dataFolder), { recursive: true });
  const file = path.join(folderIn(dataFolder), `${fileNameFor(profile.name)}.json`);
  writeJsonFile(file, profile);
  return file;
}

/** The saved profiles, newest first, then the built-in ones; and why any saved file could not be used. */
export function knownProfiles(dataFolder: string): { profiles: Profile[]; warnings: Wording[] } {
  const folder = folderIn(dataFolder);
  const files = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => /^[^.].*\.json$/i.test(name))
    .map((name) => path.join(folder, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  const warnings: Wording[] = [];
  const saved = files.flatMap((file) => {
    try {
      return readProfile(file, readFileSync(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(error.wording);
      return [];
    }
  });
  return {
    profiles: [...saved, ...[openAcc, openLka, toyotaRav4, vbox, hundredCar].map((file) => profileSchema.parse(file))],
    warnings,
  };
}
