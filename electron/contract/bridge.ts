import type { FileKind, FileRef } from './files.ts';
import type { Reply, ServiceEvent } from './messages.ts';
import type { Language } from './wording.ts';

/** All that the renderer can ask of its host. The preload script and the browser transport each implement it. */
export interface Bridge {
  host: 'desktop' | 'browser';
  request(requestId: string, name: string, input: unknown): Promise<Reply>;
  cancel(requestId: string): void;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: ServiceEvent) => void): () => void;
  /** Empty where the user backs out. A folder gives every file in and below it. */
  pickFiles(kind: FileKind): Promise<FileRef[]>;
  /** A dropped folder gives every file in and below it. */
  acceptDroppedFiles(files: File[]): Promise<FileRef[]>;
  /** Asks where a new project goes. Null in a browser, where projects live in the data folder, or on backing out. */
  pickNewProject(): Promise<FileRef | null>;
  /** Each save asks where, and is false where the user backs out. */
  saveBytes(name: string, bytes: Uint8Array): Promise<boolean>;
  saveFile(file: FileRef): Promise<boolean>;
  /** Prints an HTML file that the service wrote. Desktop only. */
  savePdf(html: FileRef): Promise<boolean>;
  /** Lets the native menu and dialogs follow the window's language. */
  setLanguage(language: Language): void;
  /** While something typed is unsaved, the end of the system's session is held up for it. */
  setUnsaved(isUnsaved: boolean): void;
  /** The window waits for `save` before it closes, and stays open where that gives false. */
  onClosing(save: () => Promise<boolean>): void;
}
