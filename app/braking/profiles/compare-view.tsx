import { Button, Group as Row, SegmentedControl, Select, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { max, mean, median, min, sampleStandardDeviation } from 'simple-statistics';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import { Distribution } from '../../charts/index.ts';
import {
  DataTable,
  haloOf,
  INCIDENT_HALOS,
  INCIDENTS,
  isUnsure,
  Panel,
  RunName,
  SimulatedBadge,
  useOutcomeLabel,
  useStopSummary,
  useVerdictLabel,
  verdictStyle,
  type Column,
} from '../../components/index.ts';
import { NeedsData } from '../../shell/index.ts';
import { byName, driversOwn, EVERY_STOP, GroupFilter, inGroup, type Group } from '../group-filter.tsx';
import { useStrings as useBrakingStrings } from '../strings.ts';
import { isComparable, JUDGED, labelOf, type Study } from '../study.ts';
import { useStrings } from './strings.ts';
import { useMeasures } from './use-measures.ts';

const GROUPINGS = {
  byCondition: { field: 'condition', label: 'condition' },
  bySubject: { field: 'subjectCode', label: 'subject' },
  byRun: { field: 'runName', label: 'run' },
} as const;
type Grouping = keyof typeof GROUPINGS;
const GROUPING_NAMES = Object.keys(GROUPINGS) as Grouping[];

interface Compared {
  name: string;
  events: BrakeEvent[];
  values: number[];
}

function split(events: BrakeEvent[], grouping: Grouping): [name: string, events: BrakeEvent[]][] {
  const groups = new Map<string, BrakeEvent[]>();
  for (const event of events) {
    const name = event[GROUPINGS[grouping].field] ?? '';
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(event);
  }
  return [...groups].sort(([a], [b]) => byName(a, b));
}

export function CompareView({ study }: { study: Study }): ReactNode {
  const t = useStrings();
  const common = useBrakingStrings();
  const verdictLabel = useVerdictLabel();
  const outcomeLabel = useOutcomeLabel();
  const summaryOf = useStopSummary();
  const measures = useMeasures();
  const all = study.review.events.filter(isComparable);
  const [measureId, setMeasureId] = useState<string | null>(null);
  const [chosenGroup, setGroup] = useState<Group>();
  const [grouping, setGrouping] = useState(() => GROUPING_NAMES.find((name) => split(all, name).length > 1) ?? 'byRun');
  if (all.length === 0) return <NeedsData title={t('noStops')} needs={t('needsStops')} />;

  // Subjects are compared by their own braking; conditions may well be the assist's.
  const group = chosenGroup ?? (grouping === 'bySubject' ? driversOwn(all) : EVERY_STOP);
  const measure = measures.find(({ id }) => id === measureId) ?? measures[0];
  const { label, unit, digits, signed } = measure;
  const events = all.filter((event) => inGroup(group, event));
  const groups = split(events, grouping).map(([name, members]): Compared => ({
    name: name || t('notSet'),
    events: members,
    values: members.flatMap((event) => measure.value(event) ?? []),
  }));
  const statistic = (name: string, of: (values: number[]) => number, fewest = 1): Column<Compared> => ({
    ...{ label: name, unit, digits, signed },
    value: ({ values }) => (values.length >= fewest ? of(values) : null),
  });
  const count = (name: string, counts: (event: BrakeEvent) => boolean): Column<Compared> => ({
    label: name,
    value: (row) => row.events.filter(counts).length,
  });
  const groupLabel = common(GROUPINGS[grouping].label);
  const columns: Column<Compared>[] = [
    { label: groupLabel, value: ({ name }) => name, render: ({ name }) => <RunName name={name} />, width: 220 },
    { label: t('measure'), value: () => label, saveOnly: true },
    { label: 'n', value: ({ values }) => values.length },
    statistic(t('mean'), mean),
    { ...statistic(t('deviation'), sampleStandardDeviation, 2), signed: false, description: t('deviationMeans') },
    statistic(t('median'), median),
    statistic(t('least'), min),
    statistic(t('greatest'), max),
    ...JUDGED.map((verdict) => ({
      ...count(verdictLabel(verdict), (event) => event.sure && event.verdict === verdict),
      description: t('sureOnly'),
    })),
    count(common('unsure'), isUnsure),
    ...INCIDENTS.map((incident) => ({
      ...count(outcomeLabel(incident), (event) => event.outcome === incident),
      description: t('withPhiOnly'),
    })),
  ];
  const { band } = study.review.settings;

  return (
    <Stack gap={10} flex={1} mih={520}>
      <Row gap={6}>
        <Select
          aria-label={t('measure')}
          w={190}
          allowDeselect={false}
          maxDropdownHeight={360}
          data={measures.map((one) => ({ value: one.id, label: `${one.label} [${one.unit}]` }))}
          value={measure.id}
          onChange={setMeasureId}
        />
        <SegmentedControl
          aria-label={t('groupBy')}
          value={grouping}
          onChange={setGrouping}
          data={GROUPING_NAMES.map((value) => ({ value, label: t(value) }))}
        />
        <GroupFilter events={all} group={group} onChange={setGroup} />
        {events.some((event) => event.simulated) && <SimulatedBadge />}
      </Row>
      <Panel flex={3}>
        <Distribution
          title={`${label} · ${t(grouping)}`}
          description={`${measure.description} ${t('boxes')}${events.some(isUnsure) ? ` ${t('hollowMeans')}` : ''}`}
          xLabel={groupLabel}
          y={{ label, unit, digits }}
          references={measure.id === 'phi' ? [{ y: band }, { y: -band }] : []}
          groups={groups.map(({ name, events }) => ({
            name,
            values: events.map((event) => ({
              ...verdictStyle(event),
              halo: haloOf(event.outcome),
              id: event.id,
              label: `${labelOf(event)} · ${summaryOf(event)}`,
              value: measure.value(event),
            })),
          }))}
          keys={INCIDENTS.filter((incident) => events.some(({ outcome }) => outcome === incident)).map((incident) => ({
            ...INCIDENT_HALOS[incident],
            name: outcomeLabel(incident),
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
      <Panel flush flex={2}>
        <DataTable
          title={t('summary')}
          rows={groups}
          columns={columns}
          rowId={({ events }) => events[0].id}
          filterable={false}
        />
      </Panel>
    </Stack>
  );
}
