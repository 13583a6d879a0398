import { useMemo, type ReactNode } from 'react';
import type { RunSummary } from '../../electron/contract/runs.ts';
import { Panel } from '../components/index.ts';
import { SearchList } from './search-list.tsx';
import { useStrings } from './strings.ts';

export function clockDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}

export function RunList({
  runs,
  selected,
  onSelect,
}: {
  runs: RunSummary[];
  selected: string;
  onSelect: (id: string) => void;
}): ReactNode {
  const t = useStrings();
  const items = useMemo(
    () =>
      runs.map(({ id, name, duration, subjectCode, vehicle, condition, simulated }) => {
        const facts = [clockDuration(duration), simulated && t('simulated'), subjectCode, condition, vehicle]
          .filter(Boolean)
          .join(' · ');
        const content = (
          <span className="run-item">
            <span>{name}</span>
            <small>{facts}</small>
          </span>
        );
        return { id, text: `${name}\n${facts}`, content };
      }),
    [runs, t],
  );
  return (
    <Panel flush w={206}>
      <SearchList
        label={t('searchRuns', { count: runs.length })}
        items={items}
        selected={[selected]}
        rowPx={42}
        onPick={onSelect}
      />
    </Panel>
  );
}
