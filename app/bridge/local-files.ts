import type { FileKind } from '../../electron/contract/files.ts';

/** Logs are recognised by their content, so any name will do for them. */
const accepted: Partial<Record<FileKind, string>> = { dbc: '.dbc', json: '.json', project: '.debrief' };

const isHidden = (relativePath: string): boolean => /(^|\/)\./.test(relativePath);

export function chooseLocalFiles(kind: FileKind): Promise<File[]> {
  const input = document.createElement('input');
  input.type = 'file';
  input.accept = accepted[kind] ?? '';
  input.multiple = kind === 'logs' || kind === 'dbc';
  input.webkitdirectory = kind === 'folder';
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])].filter((file) => !isHidden(file.webkitRelativePath)));
    input.oncancel = () => resolve([]);
    input.click();
  });
}

async function filesBelow(entry: FileSystemEntry): Promise<File[]> {
  if (isHidden(entry.name)) return [];
  if (entry.isFile) return [await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesBelow(child)));
  }
}

/** A browser lets a page into a dropped folder only during the drop event, so each drop is looked at first here. */
export function watchDroppedFolders(): (dropped: File[]) => Promise<File[]> {
  let folders: FileSystemEntry[] = [];
  const remember = (event: DragEvent): void => {
    folders = [...(event.dataTransfer?.items ?? [])]
      .flatMap((item) => item.webkitGetAsEntry() ?? [])
      .filter((entry) => entry.isDirectory);
  };
  window.addEventListener('drop', remember, { capture: true });

  return async (dropped) => {
    const plainFiles = dropped.filter((file) => !folders.some((folder) => folder.name === file.name));
    return plainFiles.concat(...(await Promise.all(folders.map(filesBelow))));
  };
}

export function download(name: string, url: string): void {
  const link = document.createElement('a');
  link.href = url;
  link.download = name;
  link.click();
}
