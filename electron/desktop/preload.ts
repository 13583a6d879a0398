import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import type { Bridge } from '../contract/bridge.ts';
import type { ServiceEvent } from '../contract/messages.ts';
import { CLOSING_CHANNEL, EVENT_CHANNEL, UNSAVED_CHANNEL, type PageCall } from './channels.ts';

const call = <Result>(name: PageCall, ...values: unknown[]): Promise<Result> =>
  ipcRenderer.invoke(name, ...values) as Promise<Result>;

/** Empty for anything that the page made up: only a file that the user handed over has a path. */
function pathOnDisk(file: File): string {
  if (!(file instanceof File)) return '';
  // Older Electrons have `File.path` in place of `webUtils`.
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path;
}

let saveBeforeClosing = (): Promise<boolean> => Promise.resolve(true);

const bridge: Bridge = {
  host: 'desktop',
  request: (requestId, name, input) => call('request', requestId, name, input),
  cancel: (requestId) => void call('cancel', requestId),
  subscribe(listener) {
    const forward = (_: IpcRendererEvent, event: ServiceEvent): void => listener(event);
    ipcRenderer.on(EVENT_CHANNEL, forward);
    return () => void ipcRenderer.off(EVENT_CHANNEL, forward);
  },
  pickFiles: (kind) => call('pickFiles', kind),
  acceptDroppedFiles: (files) => call('acceptDroppedFiles', [...files].map(pathOnDisk).filter(Boolean)),
  pickNewProject: () => call('pickNewProject'),
  saveBytes: (name, bytes) => call('saveBytes', name, bytes),
  saveFile: (file) => call('saveFile', file),
  savePdf: (html) => call('savePdf', html),
  setLanguage: (language) => void call('setLanguage', language),
  setUnsaved: (isUnsaved) => ipcRenderer.send(UNSAVED_CHANNEL, isUnsaved),
  onClosing: (save) => void (saveBeforeClosing = save),
};

ipcRenderer.setMaxListeners(0); // every job on screen listens for its progress
contextBridge.exposeInMainWorld('debriefBridge', bridge);

ipcRenderer.on(CLOSING_CHANNEL, () => {
  void saveBeforeClosing().then((isSaved) => ipcRenderer.send(CLOSING_CHANNEL, isSaved));
});
