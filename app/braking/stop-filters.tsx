import { UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { isByAssist } from '../../electron/contract/braking-lines.ts';
import { isUnsure } from '../../electron/contract/verdict-counts.ts';
import { IncidentBadge } from '../components/index.ts';
import './braking.css';
import { useStrings } from './strings.ts';

const TESTS = {
  contact: (event: BrakeEvent) => event.outcome === 'contact',
  'close-call': (event: BrakeEvent) => event.outcome === 'close-call',
  sure: (event: BrakeEvent) => event.sure,
  unsure: isUnsure,
  notJudged: (event: BrakeEvent) => event.verdict === 'not-judged',
  assist: isByAssist,
};
export type StopKind = keyof typeof TESTS;
const KINDS = Object.keys(TESTS) as StopKind[];

/** An excluded stop counts as no kind. */
export const isOfKind = (kind: StopKind, event: BrakeEvent): boolean => !event.excluded && TESTS[kind](event);

interface StopFiltersProps {
  events: BrakeEvent[];
  chosen: StopKind | null;
  onChoose: (kind: StopKind | null) => void;
}

/** How many stops there are of each kind. Pressing a count shows those alone. */
export function StopFilters({ events, chosen, onChoose }: StopFiltersProps): ReactNode {
  const t = useStrings();
  function button(kind: StopKind): ReactNode {
    const count = events.filter((event) => isOfKind(kind, event)).length;
    if (count === 0 && kind !== chosen) return null;
    return (
      <UnstyledButton
        key={kind}
        aria-pressed={kind === chosen}
        title={t(kind === chosen ? 'showAll' : 'showThese')}
        onClick={() => onChoose(kind === chosen ? null : kind)}
      >
        {kind === 'contact' || kind === 'close-call' ? (
          <IncidentBadge outcome={kind}> {count}</IncidentBadge>
        ) : (
          <span className="tag" data-unsure={kind === 'unsure' || undefined}>
            {t(kind)} {count}
          </span>
        )}
      </UnstyledButton>
    );
  }
  return (
    <div className="stop-filters" role="group" aria-label={t('counts')}>
      {KINDS.map(button)}
    </div>
  );
}
