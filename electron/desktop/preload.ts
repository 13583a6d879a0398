import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import type { Bridge } from '../contract/bridge.ts';
import type { ServiceEvent } from '../contract/messages.ts';
import { CLOSING_CHANNEL, EVENT_CHANNEL, type PageCall } from './channels.ts';

const call = <Result>(name: PageCall, ...values: unknown[]): Promise<Result> =>
  ipcRenderer.invoke(name, ...values) as Promise<Result>;

/** Empty for anything that the page made up: only a file that the user handed over has a path. */
function pathOnDisk(file: File): string {
  if (!(file instanceof File)) return '';
  // Older Electrons have `File.path` in place of `webUtils`.
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path;
}

const bridge: Bridge = {
  host: 'desktop',
  request: (requestId, name, input) => call('request', requestId, name, input),
  cancel: (requestId) => void call('cancel', requestId),
  subscribe(listener) {
    const forward = (_: IpcRendererEvent, event: ServiceEvent): void => listener(event);
    ipcRenderer.on(EVENT_CHANNEL, forward);
    return () => void ipcRenderer.off(EVENT_CHANNEL, forward);
  },
  pickFiles: (kind) => call('pick-files', kind),
  acceptDroppedFiles: (files) => call('accept-dropped', [...files].map(pathOnDisk).filter(Boolean)),
  pickNewProject: () => call('pick-new-project'),
  saveBytes: (name, bytes) => call('save-bytes', name, bytes),
  saveFile: (file) => call('save-file', file),
  savePdf: (html) => call('save-pdf', html),
  setLanguage: (language) => void call('set-language', language),
};

ipcRenderer.setMaxListeners(0); // every job on screen listens for its progress
contextBridge.exposeInMainWorld('debriefBridge', bridge);

// What a page sends while it is being torn down can be dropped, so it gets its cues to save while it still runs.
ipcRenderer.on(CLOSING_CHANNEL, () => {
  const focused = globalThis.document.activeElement;
  if (focused instanceof HTMLElement) focused.blur();
  globalThis.dispatchEvent(new Event('pagehide'));
  setTimeout(() => ipcRenderer.send(CLOSING_CHANNEL));
});
