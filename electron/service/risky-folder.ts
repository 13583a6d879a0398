import { existsSync, realpathSync, statfsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

export type RiskyFolder = { kind: 'synced'; client: string } | { kind: 'network' };

/** The names that sync clients give their folders. */
const FOLDER_NAMES: [RegExp, string][] = [
  [/^OneDrive( ?- ?.+)?$/i, 'OneDrive'],
  [/^Dropbox( \(.+\)|-.+)?$|. Dropbox$/i, 'Dropbox'],
  [/^(Google ?Drive(-.+)?|My Drive|Shared drives|マイドライブ|共有ドライブ)$/i, 'Google Drive'],
  [/^(iCloud ?Drive|Mobile Documents)$/i, 'iCloud'],
  [/^(Box Sync|Box-Box)$/i, 'Box'],
  [/^Nextcloud\d*$/i, 'Nextcloud'],
  [/^ownCloud\d*$/i, 'ownCloud'],
  [/^Synology ?Drive(-.+)?$/i, 'Synology Drive'],
];
/** What they put in a folder of any name. */
const MARKERS = [
  ['.dropbox.cache', 'Dropbox'],
  ['.stfolder', 'Syncthing'],
  ['.nextcloudsync.log', 'Nextcloud'],
];
const ONEDRIVE_VARIABLES = ['OneDrive', 'OneDriveCommercial', 'OneDriveConsumer'];
/** From Linux's statfs(2): NFS, SMB, CIFS, SMB2 and AFS. */
const NETWORK_FILE_SYSTEMS = [0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x5346414f];

/** What a path alone shows, whichever system it is from. */
export function riskInPath(folder: string): RiskyFolder | undefined {
  if (/^\\\\(\?\\UNC\\|[^?.])/i.test(folder) || /^\/run\/user\/\d+\/gvfs\//.test(folder)) return { kind: 'network' };
  const names = folder.split(/[\\/]/);
  const client = FOLDER_NAMES.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1];
  return client === undefined ? undefined : { kind: 'synced', client };
}

function clientOf(folder: string): string | undefined {
  const is = (other: string | undefined): boolean => Boolean(other) && path.relative(other ?? '', folder) === '';
  if (ONEDRIVE_VARIABLES.some((name) => is(process.env[name]))) return 'OneDrive';
  if (is(path.join(homedir(), 'Box'))) return 'Box';
  // With "Desktop & Documents" on, macOS leaves the two where they are, and lists them in iCloud Drive.
  for (const name of ['Desktop', 'Documents']) {
    const listed = path.join(homedir(), 'Library/Mobile Documents/com~apple~CloudDocs', name);
    if (is(path.join(homedir(), name)) && existsSync(listed)) return 'iCloud';
  }
  const marked = MARKERS.find(([marker]) => existsSync(path.join(folder, marker)))?.[1];
  return marked ?? (folder === path.dirname(folder) ? undefined : clientOf(path.dirname(folder)));
}

/** Whether a file or folder is synced or on a network, as far as this computer shows. */
export function riskOf(place: string): RiskyFolder | undefined {
  try {
    // On Windows this also turns a mapped drive into the share's own name.
    const real = realpathSync.native(place);
    const folder = statSync(real).isDirectory() ? real : path.dirname(real);
    if (process.platform === 'linux' && NETWORK_FILE_SYSTEMS.includes(statfsSync(folder).type >>> 0))
      return { kind: 'network' };
    const client = clientOf(folder);
    return riskInPath(folder) ?? (client === undefined ? undefined : { kind: 'synced', client });
  } catch {
    return riskInPath(place);
  }
}
