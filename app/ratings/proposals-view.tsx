import { useState, type ReactNode } from 'react';
import type { Proposal } from '../../electron/contract/rating-results.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { DataTable, Panel, SimulatedBadge, type Column } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { useWording } from '../i18n/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { ProposalEvidence, testedText } from './proposal-evidence.tsx';
import { useResultStrings } from './result-strings.ts';
import { useStrings } from './strings.ts';

function Proposals({ sheet, proposals }: { sheet: RatingSheet; proposals: Proposal[] }): ReactNode {
  const t = useResultStrings();
  const common = useStrings();
  const say = useWording();
  const { goTo } = useShell();
  const [selectedId, setSelectedId] = useState<string>();
  const selected = proposals.find(({ subjectId }) => subjectId === selectedId) ?? proposals.at(0);
  if (!selected) return <NeedsData title={common('noSubjects')} needs={t('proposalRule')} actions={false} />;

  const decibels = { unit: 'dB', digits: 2, signed: true };
  const columns: Column<Proposal>[] = [
    { label: common('subject'), value: (row) => row.subjectCode, width: 96 },
    { label: t('proposed'), value: (row) => row.deltaC, ...decibels },
    {
      label: t('simulatedPeak'),
      unit: 'm/s²',
      description: t('simulatedMeans'),
      value: (row) => row.simulation?.peakDeceleration,
      digits: 2,
    },
    { label: t('ownOnsets'), value: (row) => row.onsets.n },
    { label: t('meanPhi'), description: t('phiMeans'), value: (row) => row.onsets.mean, ...decibels },
    { label: t('sdPhi'), unit: 'dB', value: (row) => row.onsets.sd, digits: 2 },
    { label: t('feltLater'), value: testedText },
    {
      label: t('basis'),
      value: (row) =>
        [row.simulation?.collided && t('collides'), ...[row.reason, ...row.cautions].map(say)]
          .filter(Boolean)
          .join(' '),
    },
  ];
  return (
    <>
      <Panel
        title={selected.subjectCode}
        description={t('proposalRule')}
        actions={sheet.subjects.find(({ id }) => id === selected.subjectId)?.simulated && <SimulatedBadge />}
      >
        <ProposalEvidence proposal={selected} />
      </Panel>
      <Panel grow flush>
        <DataTable
          title={common('proposals')}
          rows={proposals}
          columns={columns}
          rowId={({ subjectId }) => subjectId}
          selected={selected.subjectId}
          onSelect={setSelectedId}
          onActivate={(subjectId) => goTo('ratings', { subjectId })}
        />
      </Panel>
    </>
  );
}

export function ProposalsView({ sheet }: { sheet: RatingSheet }): ReactNode {
  return (
    <Loaded result={useCall('ratings.results', {})}>
      {({ proposals }) => <Proposals sheet={sheet} proposals={proposals} />}
    </Loaded>
  );
}
