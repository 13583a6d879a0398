import type { ServiceEvent } from '../contract/messages.ts';
import type { Wording } from '../contract/wording.ts';
import type { History } from '../store/history.ts';
import type { Witness } from '../store/open-project.ts';
import { backUpStaleJournal, backupWithMore, knownFrom } from './backups/find-backups.ts';
import { changesMissing, fileMended, inRiskyFolder, journalPassedOver, journalSetAside } from './file-wording.ts';
import { despiteFault, type Host } from './host.ts';
import { riskOf } from './risky-folder.ts';

export interface Warning {
  wording: Wording;
  /** The backup that puts it right. */
  backupFile?: string;
}

/** For a file that is read through a copy, and is left as it is. */
export const witnessOfCopy = (file: string, warn: (wording: Wording) => void): Witness => ({
  staleJournal: () => warn(journalPassedOver(file)),
  mended: (mending) => warn(fileMended(file, mending)),
});

/** What has been found about the open project's file. Each warning stands until the user dismisses it. */
export class FileWarnings {
  all: Warning[] = [];
  private readonly host: Host;
  private readonly emit: (event: ServiceEvent) => void;

  constructor(host: Host, emit: (event: ServiceEvent) => void) {
    this.host = host;
    this.emit = emit;
  }

  add(warning: Warning): void {
    this.all = [...this.all.filter(({ wording }) => wording.en !== warning.wording.en), warning];
    const { wording, backupFile } = warning;
    const remedy = backupFile ? ` Bring them back with: debrief restore PROJECT --backup "${backupFile}"` : '';
    this.emit({ type: 'file-warning', text: wording.en + remedy });
    this.emit({ type: 'changed', topics: ['file'] });
  }

  dismiss(text: string): void {
    this.all = this.all.filter(({ wording }) => wording.en !== text);
  }

  witness(file: string): Required<Witness> {
    return {
      staleJournal: (journal) => {
        // The journal itself is kept whether or not this works.
        despiteFault(this.host, () => backUpStaleJournal(this.host.dataFolder, file, journal));
        this.add({ wording: journalSetAside(file, journal.keptAs) });
      },
      mended: (mending) => this.add({ wording: fileMended(file, mending, mending.keptAs) }),
    };
  }

  checkFolder(file: string): void {
    const risk = riskOf(file);
    if (risk) this.add({ wording: inRiskyFolder(file, risk) });
  }

  /** Trouble with the data folder must not keep a project from opening. */
  checkAgainstBackups(file: string, history: History): void {
    despiteFault(this.host, () => {
      const backup = backupWithMore(this.host.dataFolder, knownFrom(file, history));
      if (backup?.missing) this.add({ wording: changesMissing(file, backup.missing), backupFile: backup.path });
    });
  }
}
