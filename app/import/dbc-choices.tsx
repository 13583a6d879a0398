import { Group, MultiSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DbcInfo } from '../../electron/contract/log.ts';
import type { DbcUse } from '../../electron/contract/run.ts';
import { PlainButton } from '../components/index.ts';
import { useStrings } from './strings.ts';

interface DbcChoicesProps {
  /** Where the run has several logs. */
  logName: string | undefined;
  buses: string[];
  uses: DbcUse[];
  dbcs: DbcInfo[];
  onAddDbc: () => void;
  onChange: (uses: DbcUse[]) => void;
}

export function DbcChoices({ logName, buses, uses, dbcs, onAddDbc, onChange }: DbcChoicesProps): ReactNode {
  const t = useStrings();
  const serving = (bus: string): string[] => {
    const own = uses.filter((use) => use.bus === bus);
    return (own.length > 0 ? own : uses.filter((use) => use.bus === null)).map((use) => use.hash);
  };
  const choose = (changed: string, hashes: string[]): void =>
    onChange(buses.flatMap((bus) => (bus === changed ? hashes : serving(bus)).map((hash) => ({ hash, bus }))));
  return (
    <Group gap="sm" align="flex-end">
      {buses.map((bus) => (
        <MultiSelect
          key={bus}
          flex="1 1 220px"
          maw={420}
          label={t('dbcOfBus', { bus })}
          description={logName}
          placeholder={serving(bus).length === 0 ? t('none') : undefined}
          data={dbcs.map(({ hash, name }) => ({ value: hash, label: name }))}
          value={serving(bus)}
          onChange={(hashes) => choose(bus, hashes)}
        />
      ))}
      <PlainButton onClick={onAddDbc}>{t('addDbc')}</PlainButton>
    </Group>
  );
}
