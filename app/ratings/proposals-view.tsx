import { useState, type ReactNode } from 'react';
import type { Proposal } from '../../electron/contract/rating-results.ts';
import { PROPOSAL_COLUMNS } from '../../electron/contract/ratings-columns.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { Panel, SimulatedBadge, TablePanel, useColumns, type Column } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { ProposalEvidence, testedText } from './proposal-evidence.tsx';
import { useResultStrings } from './result-strings.ts';

function Proposals({ sheet, proposals }: { sheet: RatingSheet; proposals: Proposal[] }): ReactNode {
  const t = useResultStrings();
  const { basis, ...c } = useColumns(PROPOSAL_COLUMNS);
  const { goTo } = useShell();
  const [selectedId, setSelectedId] = useState<string>();
  const selected = proposals.find(({ subjectId }) => subjectId === selectedId) ?? proposals.at(0);
  if (!selected) return <NeedsData title={t('noSubjects')} needs={t('proposalRule')} actions={false} />;

  const felt: Column<Proposal> = { label: t('feltLater'), value: testedText };
  const columns = [...Object.values({ ...c, subjectCode: { ...c.subjectCode, width: 96 } }), felt, basis];
  return (
    <>
      <Panel
        title={selected.subjectCode}
        description={t('proposalRule')}
        actions={sheet.subjects.find(({ id }) => id === selected.subjectId)?.simulated && <SimulatedBadge />}
      >
        <ProposalEvidence proposal={selected} />
      </Panel>
      <TablePanel
        title={t('proposals')}
        rows={proposals}
        columns={columns}
        rowId={({ subjectId }) => subjectId}
        selected={selected.subjectId}
        onSelect={setSelectedId}
        onActivate={(subjectId) => goTo('ratings', { subjectId })}
      />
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
