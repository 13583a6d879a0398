import { Button, Group as Row, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import { COMPARED_MEASURES, OUTCOMES, STOP_COLUMNS } from '../../../electron/contract/braking-columns.ts';
import { numberIn, shownColumns } from '../../../electron/contract/columns.ts';
import { groupBy } from '../../../electron/contract/group-by.ts';
import {
  haloOf,
  INCIDENT_HALOS,
  labelOf,
  stopSummary,
  verdictLabel,
  verdictStyle,
} from '../../../electron/contract/stop-marks.ts';
import { summarise, summaryColumns, type Summary } from '../../../electron/contract/summary.ts';
import { INCIDENTS, isUnsure, TIMINGS } from '../../../electron/contract/verdict-counts.ts';
import { Distribution } from '../../charts/index.ts';
import {
  Panel,
  Picker,
  RunName,
  Segments,
  SimulatedBadge,
  TablePanel,
  useColumns,
  type Column,
} from '../../components/index.ts';
import { NeedsData } from '../../shell/index.ts';
import { byName, driversOwn, EVERY_STOP, GroupFilter, inGroup, type Group } from '../group-filter.tsx';
import { isComparable, type Study } from '../study.ts';
import { useStrings } from './strings.ts';

const GROUPINGS = {
  byCondition: { field: 'condition', label: 'condition' },
  bySubject: { field: 'subjectCode', label: 'subject' },
  byRun: { field: 'runName', label: 'run' },
} as const;
type Grouping = keyof typeof GROUPINGS;
const GROUPING_NAMES = Object.keys(GROUPINGS) as Grouping[];

type Compared = Summary & { name: string; events: BrakeEvent[] };

function split(events: BrakeEvent[], grouping: Grouping): [name: string, events: BrakeEvent[]][] {
  const nameOf = (event: BrakeEvent): string => event[GROUPINGS[grouping].field] ?? '';
  return groupBy(events, nameOf)
    .map((group): [string, BrakeEvent[]] => [nameOf(group[0]), group])
    .sort(([a], [b]) => byName(a, b));
}

export function CompareView({ study }: { study: Study }): ReactNode {
  const t = useStrings();
  const c = useColumns(STOP_COLUMNS);
  const all = study.review.events.filter(isComparable);
  const [measureKey, setMeasureKey] = useState<(typeof COMPARED_MEASURES)[number]>('phi');
  const [chosenGroup, setGroup] = useState<Group>();
  const [grouping, setGrouping] = useState(() => GROUPING_NAMES.find((name) => split(all, name).length > 1) ?? 'byRun');
  if (all.length === 0) return <NeedsData title={t('noStops')} needs={t('needsStops')} />;

  // Subjects are compared by their own braking; conditions may well be the assist's.
  const group = chosenGroup ?? (grouping === 'bySubject' ? driversOwn(all) : EVERY_STOP);
  const measure = c[measureKey];
  const valueOf = (event: BrakeEvent): number | null => numberIn(measure, event);
  const { label, unit, digits } = measure;
  const events = all.filter((event) => inGroup(group, event));
  const groups = split(events, grouping).map(([name, members]): Compared => ({
    name: name || t('notSet'),
    events: members,
    ...summarise(members.map(valueOf)),
  }));
  const count = (name: string, counts: (event: BrakeEvent) => boolean): Column<Compared> => ({
    label: name,
    value: (row) => row.events.filter(counts).length,
  });
  const groupLabel = t(GROUPINGS[grouping].label);
  const columns: Column<Compared>[] = [
    { label: groupLabel, value: ({ name }) => name, render: ({ name }) => <RunName name={name} />, width: 220 },
    { label: t('measure'), value: () => label, saveOnly: true },
    ...Object.values(shownColumns(summaryColumns(measure), t)),
    ...TIMINGS.map((verdict) => ({
      ...count(verdictLabel(t, verdict), (event) => event.sure && event.verdict === verdict),
      description: t('sureOnly'),
    })),
    count(t('unsure'), isUnsure),
    ...INCIDENTS.map((incident) => ({
      ...count(t(OUTCOMES[incident]), (event) => event.outcome === incident),
      description: t('withPhiOnly'),
    })),
  ];
  const { band } = study.review.settings;

  return (
    <Stack gap={10} flex={1} mih={520}>
      <Row gap={6}>
        <Picker
          aria-label={t('measure')}
          w={190}
          maxDropdownHeight={360}
          options={COMPARED_MEASURES}
          labelOf={(key) => `${c[key].label} [${c[key].unit}]`}
          value={measureKey}
          onChange={setMeasureKey}
        />
        <Segments label={t('groupBy')} options={GROUPING_NAMES} labelOf={t} value={grouping} onChange={setGrouping} />
        <GroupFilter events={all} group={group} onChange={setGroup} />
        {events.some((event) => event.simulated) && <SimulatedBadge />}
      </Row>
      <Panel flex={3}>
        <Distribution
          title={`${label} · ${t(grouping)}`}
          description={`${measure.description} ${t('boxes')}${events.some(isUnsure) ? ` ${t('hollowMeans')}` : ''}`}
          xLabel={groupLabel}
          y={{ label, unit, digits }}
          references={measureKey === 'phi' ? [{ y: band }, { y: -band }] : []}
          groups={groups.map(({ name, events }) => ({
            name,
            values: events.map((event) => ({
              ...verdictStyle(event),
              halo: haloOf(event.outcome),
              id: event.id,
              label: `${labelOf(event)} · ${stopSummary(t, event)}`,
              value: valueOf(event),
            })),
          }))}
          keys={INCIDENTS.filter((incident) => events.some(({ outcome }) => outcome === incident)).map((incident) => ({
            ...INCIDENT_HALOS[incident],
            name: t(OUTCOMES[incident]),
          }))}
          selected={study.selectedId}
          onPointClick={study.select}
          actions={
            events.some((event) => event.id === study.selectedId) && (
              <Button variant="subtle" onClick={() => study.show('stopsView')}>
                {t('openStop')}
              </Button>
            )
          }
        />
      </Panel>
      <TablePanel
        room={{ flex: 2 }}
        title={t('summary')}
        rows={groups}
        columns={columns}
        rowId={({ events }) => events[0].id}
        filterable={false}
      />
    </Stack>
  );
}
