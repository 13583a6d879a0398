import { Button, Group, Modal, Radio, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Choice, Conflict } from '../../electron/contract/safekeeping.ts';
import { LinkButton, Note, PlainButton } from '../components/index.ts';
import { Loaded, showDone, useCall, useCommand } from '../data/index.ts';
import { closeDialog } from './dialog-state.ts';
import { localTime } from './local-time.ts';
import { useStrings } from './strings.ts';

const SIDES = ['here', 'other'] as const;
const MOST_SHOWN = 100;

interface ConflictRowProps {
  conflict: Conflict;
  choice: Choice | undefined;
  onChoose: (choice: Choice) => void;
}

function ConflictRow({ conflict, choice, onChoose }: ConflictRowProps): ReactNode {
  const t = useStrings();
  const radio = (value: Choice) => ({ name: conflict.id, checked: choice === value, onChange: () => onChoose(value) });
  return (
    <tr>
      <th scope="row">
        {t(conflict.about)}
        <small>{t(conflict.field)}</small>
      </th>
      {SIDES.map((side) => (
        <td key={side} data-chosen={choice === side || choice === 'both' || undefined}>
          <Radio {...radio(side)} label={t(conflict[side].value)} description={localTime(conflict[side].savedAt)} />
        </td>
      ))}
      <td>{conflict.canKeepBoth && <Radio {...radio('both')} label={t('both')} />}</td>
    </tr>
  );
}

function ConflictList({ conflicts }: { conflicts: Conflict[] }): ReactNode {
  const t = useStrings();
  const command = useCommand('merge.decide');
  const [choices, setChoices] = useState<Partial<Record<string, Choice>>>({});
  const shown = conflicts.slice(0, MOST_SHOWN);
  const decisions = shown.flatMap(({ id }) => {
    const keep = choices[id];
    return keep ? { id, keep } : [];
  });

  async function save(): Promise<void> {
    const left = await command.run({ decisions });
    if (left?.length !== 0) return;
    showDone(t('allDecided'));
    closeDialog();
  }

  if (conflicts.length === 0) return <Text>{t('noConflicts')}</Text>;
  return (
    <Stack gap="sm">
      <Text>{t('conflictsExplained')}</Text>
      <div className="conflict-list">
        <table className="safekeeping-table" aria-label={t('conflictsTitle')}>
          <thead>
            <tr>
              <th scope="col">{t('where')}</th>
              {SIDES.map((side) => (
                <th key={side} scope="col">
                  {t(side)}
                  <LinkButton
                    ml="xs"
                    aria-label={t('allOf', { side: t(side) })}
                    onClick={() => setChoices(Object.fromEntries(shown.map(({ id }) => [id, side])))}
                  >
                    {t('all')}
                  </LinkButton>
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {shown.map((conflict) => (
              <ConflictRow
                key={conflict.id}
                conflict={conflict}
                choice={choices[conflict.id]}
                onChoose={(choice) => setChoices({ ...choices, [conflict.id]: choice })}
              />
            ))}
          </tbody>
        </table>
      </div>
      <Group justify="flex-end" gap="xs">
        <Note flex={1}>
          {conflicts.length > shown.length && t('firstShown', { shown: shown.length, count: conflicts.length })}
        </Note>
        <PlainButton onClick={closeDialog}>{t('later')}</PlainButton>
        <Button disabled={decisions.length === 0} loading={command.busy} onClick={() => void save()}>
          {decisions.length === 0 ? t('saveNone') : t('saveDecisions', { count: decisions.length })}
        </Button>
      </Group>
    </Stack>
  );
}

export function ConflictsDialog(): ReactNode {
  const t = useStrings();
  const result = useCall('merge.conflicts', {});
  return (
    <Modal opened size={980} title={t('conflictsTitle')} closeOnClickOutside={false} onClose={closeDialog}>
      <Loaded result={result}>{(conflicts) => <ConflictList conflicts={conflicts} />}</Loaded>
    </Modal>
  );
}
