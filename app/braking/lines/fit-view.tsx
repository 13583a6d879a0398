import { Button, Flex, Group as Row, Select, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { DEFAULT_FIT_METHOD, FIT_METHODS, isByAssist, type Fit } from '../../../electron/contract/braking-lines.ts';
import type { FileRef } from '../../../electron/contract/files.ts';
import { readOptionsSchema, type ReadOptions } from '../../../electron/contract/read-options.ts';
import { UNITS } from '../../../electron/contract/units.ts';
import { bridge } from '../../bridge/index.ts';
import { EmptyState, Note, PlainButton, Segments, TickBox, Warnings } from '../../components/index.ts';
import { Loaded, showFailure, useCall } from '../../data/index.ts';
import { NeedsData } from '../../shell/index.ts';
import { driversOwn, GroupFilter, inGroup, type Group } from '../group-filter.tsx';
import { idOf, type Study } from '../study.ts';
import { FitPlots } from './fit-plots.tsx';
import { FitSummary } from './fit-summary.tsx';
import { SavedLines } from './saved-lines.tsx';
import { useStrings } from './strings.ts';

interface OnsetTable {
  file: FileRef;
  options: { read: ReadOptions; speedUnit?: string };
}

export function FitView({ study }: { study: Study }): ReactNode {
  const t = useStrings();
  const { review, handedOver, handOver } = study;
  const { events } = review;
  const [wanted, setWanted] = useState<'project' | 'table'>('project');
  const [chosenGroup, setGroup] = useState<Group>();
  const [table, setTable] = useState<OnsetTable | null>(null);
  const [method, setMethod] = useState(DEFAULT_FIT_METHOD);
  const [withAssist, setWithAssist] = useState(false);
  const source = handedOver ? 'project' : wanted;
  const group = chosenGroup ?? driversOwn(events);
  const eventIds = handedOver ?? events.filter((event) => inGroup(group, event)).map(idOf);
  const ofProject = useCall('lines.fit', source === 'project' ? { eventIds, method, withAssist } : null, {
    keepPrevious: true,
  });
  const ofTable = useCall('lines.fitTable', source === 'table' ? table && { ...table, method } : null);
  const result = source === 'project' ? ofProject : ofTable;
  const chosenIds = new Set(eventIds);
  const hasAssist = source === 'project' && events.some((event) => isByAssist(event) && chosenIds.has(event.id));
  const question = result.failure?.question;

  function pickTable(): void {
    bridge.pickFiles('table').then(([file]) => file && setTable({ file, options: { read: {} } }), showFailure);
  }
  const setOptions = (changed: Partial<OnsetTable['options']>): void =>
    setTable(table && { ...table, options: { ...table.options, ...changed } });

  const projectControls = handedOver ? (
    <>
      <Text size="sm">{t('handedOver', { count: handedOver.length })}</Text>
      <PlainButton onClick={() => handOver(null)}>{t('chooseGroup')}</PlainButton>
    </>
  ) : (
    <GroupFilter events={events} group={group} onChange={setGroup} />
  );
  const tableControls = table && (
    <>
      <PlainButton onClick={pickTable}>{t('chooseTable')}</PlainButton>
      <Text size="sm" truncate maw={260}>
        {table.file.name}
      </Text>
      {(result.failure ?? table.options.speedUnit) && !question && (
        <Select
          aria-label={t('speedUnit')}
          placeholder={t('speedUnit')}
          data={Object.keys(UNITS.speed)}
          value={table.options.speedUnit ?? null}
          onChange={(unit) => setOptions({ speedUnit: unit ?? undefined })}
        />
      )}
      {question?.choices.map(({ value, label }) => (
        <Button
          key={value}
          onClick={() =>
            setOptions({ read: readOptionsSchema.parse({ ...table.options.read, [question.option]: value }) })
          }
        >
          {t(label)}
        </Button>
      ))}
    </>
  );

  function charts(fit: Fit): ReactNode {
    const selection = source === 'project' && { selected: study.selectedId, onPointClick: study.select };
    if (fit.fitted) return <FitPlots fit={fit} fitted={fit.fitted} {...selection} />;
    return <EmptyState title={t('noFit')} needs={fit.whyNoFit && t(fit.whyNoFit)} />;
  }

  function notes({ points, count, warnings, fitted }: Fit): ReactNode {
    const thinned = points.length < count ? [t('thinned', { shown: points.length, count })] : [];
    // A provisional line's cautions need the room.
    return <Warnings warnings={[...warnings, ...thinned]} limit={fitted?.cautions.length ? 1 : 2} />;
  }

  function body(): ReactNode {
    if (source === 'project' && review.runs.length === 0) return <NeedsData title={t('noRuns')} needs={t('needs')} />;
    if (source === 'project' || table) return <Loaded result={result}>{charts}</Loaded>;
    const choose = <Button onClick={pickTable}>{t('chooseTable')}</Button>;
    return <EmptyState title={t('noTable')} needs={t('tableNeeds')} actions={choose} />;
  }

  return (
    <Flex gap={10} flex={1} mih={560}>
      <Stack gap={10} flex={1} miw={0}>
        <Row gap={6}>
          <Segments
            label={t('onsetsFrom')}
            options={['project', 'table']}
            labelOf={t}
            value={source}
            onChange={(next) => {
              handOver(null);
              setWanted(next);
            }}
          />
          {source === 'project' ? projectControls : tableControls}
          {hasAssist && <TickBox label={t('withAssist')} checked={withAssist} onChange={setWithAssist} />}
        </Row>
        {body()}
      </Stack>
      <Stack gap={10} w={400} flex="none">
        <Row gap={8} wrap="nowrap">
          <Segments
            flex="none"
            label={t('method')}
            options={FIT_METHODS}
            labelOf={(name) => t(`${name}Method`)}
            value={method}
            onChange={setMethod}
          />
          <Note lh={1.2}>{t(`${method}MethodMeans`)}</Note>
        </Row>
        {result.data?.fitted && <FitSummary fit={result.data} fitted={result.data.fitted} stale={result.loading} />}
        {result.data && notes(result.data)}
        <SavedLines review={review} />
      </Stack>
    </Flex>
  );
}
