import type { ReactNode } from 'react';
import { PlainButton } from '../components/index.ts';
import { showDone, showProblem, useCommand } from '../data/index.ts';
import { outbox } from '../ratings/use-sheet.ts';
import { useShell } from '../shell/shell-context.ts';
import { chooseNewPlace } from './new-place.ts';
import { useStrings } from './strings.ts';

/** Goes on in a new file, where the entries that could not be saved then go too. */
export function SaveElsewhereButton(): ReactNode {
  const t = useStrings();
  const { project } = useShell();
  const save = useCommand('rescue.saveElsewhere');

  async function saveElsewhere(): Promise<void> {
    const place = await chooseNewPlace(project.name, (parts) => t('savedName', parts));
    const saved = place && (await save.run({ place }));
    if (!saved) return;
    outbox.resume();
    showDone(t('nowSavedIn', { path: saved.path }));
    saved.warnings.forEach(showProblem);
  }

  return (
    <PlainButton loading={save.busy} onClick={() => void saveElsewhere()}>
      {t('saveElsewhere')}
    </PlainButton>
  );
}
