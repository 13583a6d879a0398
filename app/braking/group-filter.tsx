import { MultiSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { Picker } from '../components/index.ts';
import { useStrings } from './strings.ts';

/** An empty list lets all through. */
export interface Group {
  subjects: string[];
  conditions: string[];
  source: 'any' | 'withPedal' | 'withoutPedal';
}

export const EVERY_STOP: Group = { subjects: [], conditions: [], source: 'any' };

/** Leaves out what an ACC or assist braked, where any stop is by the pedal. */
export const driversOwn = (events: BrakeEvent[]): Group =>
  events.some(({ byPedal }) => byPedal) ? { ...EVERY_STOP, source: 'withPedal' } : EVERY_STOP;

export function inGroup({ subjects, conditions, source }: Group, event: BrakeEvent): boolean {
  return (
    (subjects.length === 0 || subjects.includes(event.subjectCode ?? '')) &&
    (conditions.length === 0 || conditions.includes(event.condition)) &&
    (source === 'any' || event.byPedal === (source === 'withPedal'))
  );
}

export const byName = new Intl.Collator(undefined, { numeric: true }).compare;

interface GroupFilterProps {
  events: BrakeEvent[];
  group: Group;
  onChange: (group: Group) => void;
}

export function GroupFilter({ events, group, onChange }: GroupFilterProps): ReactNode {
  const t = useStrings();
  const list = (key: 'subjects' | 'conditions', pick: (event: BrakeEvent) => string | null): ReactNode => {
    const names = [...new Set([...events.flatMap((event) => pick(event) || []), ...group[key]])].sort(byName);
    return (
      names.length > 0 && (
        <MultiSelect
          aria-label={t(key)}
          placeholder={group[key].length === 0 ? t(`${key}All`) : undefined}
          searchable
          flex={1}
          miw={150}
          maw={300}
          data={names}
          value={group[key]}
          onChange={(chosen) => onChange({ ...group, [key]: chosen })}
        />
      )
    );
  };
  return (
    <>
      <Picker
        aria-label={t('source')}
        w={190}
        options={['any', 'withPedal', 'withoutPedal']}
        labelOf={t}
        value={group.source}
        onChange={(source) => onChange({ ...group, source })}
      />
      {list('subjects', (event) => event.subjectCode)}
      {list('conditions', (event) => event.condition)}
    </>
  );
}
