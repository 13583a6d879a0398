import { useState, type ReactNode } from 'react';
import type { Mapping } from '../../electron/contract/mapping.ts';
import { profileOf } from '../../electron/contract/profile-of.ts';
import type { RunLog } from '../../electron/contract/run.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import { bridge } from '../bridge/index.ts';
import { PlainButton } from '../components/index.ts';
import { showDone, useCommand } from '../data/index.ts';
import { NameDialog } from '../shell/name-dialog.tsx';
import { useStrings } from './strings.ts';

export interface MappingProps {
  logs: RunLog[];
  mapping: Mapping;
  inspection: Inspection;
  onChange: (mapping: Mapping) => void;
}

export function ProfileButtons({ logs, mapping, inspection, onChange }: MappingProps): ReactNode {
  const t = useStrings();
  const read = useCommand('profiles.read');
  const inspect = useCommand('runs.inspect');
  const save = useCommand('profiles.save');
  const [naming, setNaming] = useState(false);

  async function load(): Promise<void> {
    const file = (await bridge.pickFiles('json')).at(0);
    const profile = file && (await read.run({ file }));
    const applied = profile && (await inspect.run({ logs, profiles: [profile] }));
    if (applied) onChange(applied.mapping);
  }

  async function saveAs(name: string): Promise<void> {
    const path = await save.run(profileOf(name, mapping, inspection));
    if (path === undefined) return;
    setNaming(false);
    onChange({ ...mapping, profile: name });
    showDone(t('profileSaved', { path }));
  }

  return (
    <>
      <PlainButton onClick={() => void load()}>{t('loadProfile')}</PlainButton>
      <PlainButton disabled={Object.keys(mapping.cars[0].roles).length === 0} onClick={() => setNaming(true)}>
        {t('saveProfile')}
      </PlainButton>
      {naming && (
        <NameDialog
          title={t('saveProfileTitle')}
          action={t('save')}
          onSubmit={(name) => void saveAs(name)}
          onClose={() => setNaming(false)}
        />
      )}
    </>
  );
}
