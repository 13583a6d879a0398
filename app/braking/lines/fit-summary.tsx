import { Button, Group, Table } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Fit, FittedLine } from '../../../electron/contract/braking-lines.ts';
import { PUBLISHED_LINE } from '../../../electron/contract/judgment.ts';
import { Form, Panel, SimulatedBadge, TextField, Warnings } from '../../components/index.ts';
import { showDone, useCommand } from '../../data/index.ts';
import { formatNumber, kmh } from '../../i18n/index.ts';
import { useStrings } from './strings.ts';

interface FitSummaryProps {
  fit: Fit;
  fitted: FittedLine;
  /** True while this is the fit of a group that has since been changed. */
  stale: boolean;
}

export function FitSummary({ fit, fitted, stale }: FitSummaryProps): ReactNode {
  const t = useStrings();
  const save = useCommand('lines.save');
  const [name, setName] = useState('');
  const { count, subjectCount, simulated } = fit;
  const { method, line, intervals, rmsDb, cautions } = fitted;

  async function submit(): Promise<void> {
    if ((await save.run({ name, method, line, rmsDb, count, simulated, cautions })) === undefined) return;
    showDone(t('saved', { name: name.trim() }));
    setName('');
  }

  const range = (interval: [number, number] | null, digits: number): string =>
    interval
      ? t('range', { low: formatNumber(interval[0], digits), high: formatNumber(interval[1], digits) })
      : formatNumber(null);
  const row = (
    label: string,
    digits: number,
    value: number | null,
    interval: string,
    published: number | null,
  ): ReactNode => (
    <Table.Tr key={label}>
      <Table.Th scope="row" ta="left" fw={400}>
        {label}
      </Table.Th>
      <Table.Td fw={600}>{formatNumber(value, digits)}</Table.Td>
      <Table.Td>{interval}</Table.Td>
      <Table.Td>{formatNumber(published, digits)}</Table.Td>
    </Table.Tr>
  );
  const title = t(cautions.length > 0 ? 'provisional' : 'fitted');
  const basis = t(subjectCount > 1 ? 'basisSubjects' : 'basis', { count, subjects: subjectCount });
  return (
    <Panel
      title={title}
      description={`${basis} ${t(`${method}-${fitted.resampled}`)}`}
      actions={simulated && <SimulatedBadge />}
    >
      <Warnings warnings={cautions} limit={2} />
      <Table aria-label={title} fz="xs" ta="right" verticalSpacing={2} horizontalSpacing={4} tabularNums>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t('formula')}</Table.Th>
            {(['fittedValue', 'interval', 'published'] as const).map((key) => (
              <Table.Th key={key} ta="right">
                {t(key)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {row('a', 2, line.a, intervals.a ? range(intervals.a, 2) : t('held'), PUBLISHED_LINE.a)}
          {row('b', 2, line.b, range(intervals.b, 2), PUBLISHED_LINE.b)}
          {row('c', 2, line.c, range(intervals.c, 2), PUBLISHED_LINE.c)}
          {row(t('rms'), 2, rmsDb, '', fit.publishedRmsDb)}
          {fitted.drivers.length > 1 && row(t('withinSd'), 2, fitted.withinSdDb, '', null)}
          {fitted.gaps.map(({ ownSpeed, leadSpeed, gap, interval, publishedGap }) => {
            const label = t('gapAt', { own: formatNumber(kmh(ownSpeed), 0), lead: formatNumber(kmh(leadSpeed), 0) });
            return row(label, 1, gap, range(interval, 1), publishedGap);
          })}
        </Table.Tbody>
      </Table>
      <Form onSubmit={submit}>
        <Group gap={6} wrap="nowrap">
          <TextField flex={1} aria-label={t('name')} placeholder={t('name')} value={name} onChange={setName} />
          <Button type="submit" disabled={name.trim() === '' || stale || save.busy}>
            {t('save')}
          </Button>
        </Group>
      </Form>
    </Panel>
  );
}
