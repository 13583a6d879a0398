import type { Bridge } from '../../electron/contract/bridge.ts';
import type { FileRef } from '../../electron/contract/files.ts';
import { InputError } from '../../electron/contract/input-error.ts';
import type { Reply, ServiceEvent } from '../../electron/contract/messages.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { chooseLocalFiles, download, watchDroppedFolders } from './local-files.ts';
import { createServiceSocket } from './service-socket.ts';

const BLOB_LIFETIME_MS = 60_000;

const notSent: Wording = {
  en: 'The files could not be sent. Check that they can be read and that "debrief serve" is still running.',
  ja: 'ファイルを送信できませんでした。ファイルが読み取れること、「debrief serve」が実行中であることを確認してください。',
};

async function upload(file: File): Promise<FileRef> {
  const response = await fetch(`upload?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: file });
  const reply = (await response.json()) as Reply<FileRef>;
  if (!reply.ok) throw new InputError(reply.failure.wording);
  return reply.value;
}

/** The bridge to `debrief serve`. Its addresses are relative, so each carries the token in the page's own path. */
export function createBrowserBridge(): Bridge {
  const listeners = new Set<(event: ServiceEvent) => void>();
  const emit = (event: ServiceEvent): void => listeners.forEach((listener) => listener(event));
  const expandFolders = watchDroppedFolders();

  async function uploadAll(files: Promise<File[]>): Promise<FileRef[]> {
    try {
      const refs: FileRef[] = [];
      for (const file of await files) refs.push(await upload(file));
      return refs;
    } catch (error) {
      emit({ type: 'notice', wording: error instanceof InputError ? error.wording : notSent });
      return [];
    }
  }

  return {
    host: 'browser',
    ...createServiceSocket(emit),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    pickFiles: (kind) => uploadAll(chooseLocalFiles(kind)),
    acceptDroppedFiles: (files) => uploadAll(expandFolders(files)),
    pickNewProject: () => Promise.resolve(null),
    saveBytes(name, bytes) {
      const url = URL.createObjectURL(new Blob([bytes.slice()]));
      download(name, url);
      setTimeout(() => URL.revokeObjectURL(url), BLOB_LIFETIME_MS);
      return Promise.resolve(true);
    },
    saveFile(file) {
      download(file.name, `download?${new URLSearchParams(file).toString()}`);
      return Promise.resolve(true);
    },
    savePdf: () => Promise.resolve(false),
    setLanguage: () => undefined,
    setUnsaved: () => undefined,
    onClosing: () => undefined,
  };
}
