import { useState, type ReactNode } from 'react';
import { changeBetween, isBlank } from '../../electron/contract/rating.ts';
import type { HistoryItem, RatingSheet } from '../../electron/contract/ratings.ts';
import { PlainButton, TablePanel, type Column } from '../components/index.ts';
import { callService, Loaded, showFailure, useCall } from '../data/index.ts';
import { localTime } from '../safekeeping/local-time.ts';
import { changeTrial, currentRating, restoreSubject } from './desk.ts';
import { useResultStrings } from './result-strings.ts';
import { useDescribe } from './use-describe.ts';
import { outbox } from './use-sheet.ts';

/** Sets the fields that the item changed back to what they were before it. */
function takeBack(sheet: RatingSheet, item: HistoryItem): void {
  const { subjectId } = item;
  if (item.of === 'trial') {
    const now = currentRating(sheet, item.before);
    const back = changeBetween(item.after, item.before);
    // Answers to one version cannot be set among answers to another, so then all of them go back.
    const mixes = back.answers && now.questionnaireId !== null && now.questionnaireId !== back.answers.questionnaireId;
    return changeTrial(sheet, now, mixes ? { ...back, answers: changeBetween(now, item.before).answers } : back);
  }
  const { before, after } = item;
  if (!before) return;
  if (!after) return void restoreSubject(sheet, subjectId).catch(showFailure);
  if (before.name !== after.name) outbox.post(sheet, { of: 'subject', subjectId, change: { name: before.name } });
  if (before.notes !== after.notes) outbox.post(sheet, { of: 'subject', subjectId, change: { notes: before.notes } });
  if (before.code !== after.code)
    callService('subjects.rename', { projectId: sheet.projectId, id: subjectId, code: before.code }).catch(showFailure);
}

function HistoryTable({ sheet, items }: { sheet: RatingSheet; items: HistoryItem[] }): ReactNode {
  const t = useResultStrings();
  const describe = useDescribe(sheet);
  const [selectedId, setSelectedId] = useState<string | null>(null);
  const selected = items.find(({ revision }) => revision === selectedId);

  function wordsOf(item: HistoryItem): { what: string; before: string; after: string } {
    if (item.of === 'subject') {
      const { before, after } = item;
      const fields = (['code', 'name', 'notes'] as const).filter(
        (field) => (before?.[field] ?? '') !== (after?.[field] ?? ''),
      );
      const what =
        before && after ? fields.map((field) => t(field)).join(', ') : t(after ? 'subjectAdded' : 'subjectRemoved');
      const values = (subject: typeof before): string =>
        subject ? fields.map((field) => subject[field]).join(' · ') : '';
      return { what, before: values(before), after: values(after) };
    }
    const [was, is] = [
      describe(changeBetween(item.after, item.before)),
      describe(changeBetween(item.before, item.after)),
    ];
    const values = (fields: typeof was): string =>
      fields
        .map(({ value }) => value)
        .filter(Boolean)
        .join(' · ');
    let what = is.map(({ field }) => field).join(', ');
    if (is.length > 1 && isBlank(item.before)) what = t('trialAdded');
    if (is.length > 1 && isBlank(item.after)) what = t('trialRemoved');
    return {
      what,
      before: values(was),
      after: values(is),
    };
  }
  const rows = items.map((item) => ({ item, ...wordsOf(item) }));
  const columns: Column<(typeof rows)[number]>[] = [
    { label: t('time'), value: ({ item }) => localTime(item.savedAt), width: 150 },
    { label: t('subject'), value: ({ item }) => item.subjectCode, width: 88 },
    { label: t('trial'), value: ({ item }) => (item.of === 'trial' ? item.after.trial : null) },
    { label: t('change'), value: ({ what }) => what, width: 240 },
    { label: t('before'), value: ({ before }) => before, width: 280, personal: true },
    { label: t('after'), value: ({ after }) => after, width: 280, personal: true },
  ];

  return (
    <TablePanel
      title={t('changes')}
      rows={rows}
      columns={columns}
      rowId={({ item }) => item.revision}
      selected={selectedId}
      onSelect={setSelectedId}
      empty={t('noChanges')}
      actions={
        <PlainButton disabled={!selected?.before} onClick={() => selected && takeBack(sheet, selected)}>
          {t('takeBack')}
        </PlainButton>
      }
    />
  );
}

export function HistoryView({ sheet }: { sheet: RatingSheet }): ReactNode {
  return (
    <Loaded result={useCall('ratings.history', {})}>{(items) => <HistoryTable sheet={sheet} items={items} />}</Loaded>
  );
}
