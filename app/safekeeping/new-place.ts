import type { NewProject } from '../../electron/contract/projects.ts';
import { bridge } from '../bridge/index.ts';
import { localTime } from './local-time.ts';

const NAME_LENGTH = 60;

/** Where a new project made of `fileName` goes. A browser cannot pick a folder, so there it is named by `naming`. */
export async function chooseNewPlace(
  fileName: string,
  naming: (parts: { name: string; time: string }) => string,
): Promise<NewProject | null> {
  if (bridge.host === 'desktop') return bridge.pickNewProject().then((file) => file && { file });
  const name = fileName.replace(/\.debrief$/i, '').slice(0, NAME_LENGTH);
  return { name: naming({ name, time: localTime(new Date().toISOString()).replaceAll(':', '.') }) };
}
