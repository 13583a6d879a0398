import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const folder = path.resolve(process.env.DEBRIEF_TEST_DATA ?? path.join(import.meta.dirname, '../../../shared/data'));

/** Tests on the public logs skip themselves where this is false. */
export const hasSharedData = existsSync(folder);

if (!hasSharedData && process.env.CI === 'true') {
  throw new Error(`The test data is missing from ${folder}. Set DEBRIEF_TEST_DATA to its folder.`);
}

export const sharedPath = (...parts) => path.join(folder, ...parts);
export const sharedJson = (...parts) => JSON.parse(readFileSync(sharedPath(...parts), 'utf8'));
