import './trial-grid.css';
import { UnstyledButton } from '@mantine/core';
import {
  IconCircleCheckFilled,
  IconCircleDashed,
  IconCircleHalf2,
  IconLink,
  IconMessage,
  IconPlus,
  IconUnlink,
} from '@tabler/icons-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { isBlank, MAX_TRIAL, ratingId, type Rating, type TrialRef } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { selectTrial } from './desk.ts';
import { isComplete, lastTrialBegun, sameTrial } from './entries.ts';
import { NeedsLinkBadge } from './needs-link-badge.tsx';
import { useStrings } from './strings.ts';
import { formatDeltaC, setUpText } from './use-describe.ts';
import { useLostLinks } from './use-lost-links.ts';

const GLYPHS = { complete: IconCircleCheckFilled, partial: IconCircleHalf2, missing: IconCircleDashed, new: IconPlus };
type CellState = keyof typeof GLYPHS;
const FEWEST_COLUMNS = 3;

interface GridProps {
  sheet: RatingSheet;
  selected: TrialRef | undefined;
}

export function GridLegend({ sheet, selected }: GridProps): ReactNode {
  const t = useStrings();
  const lost = useLostLinks(sheet);
  const nextLost = lost.at((lost.findIndex((rating) => selected && sameTrial(rating, selected)) + 1) % lost.length);
  const complete = sheet.ratings.filter((rating) => isComplete(sheet, rating)).length;
  const counts = {
    complete,
    partial: sheet.ratings.length - complete,
    missing: sheet.subjects.length * lastTrialBegun(sheet) - sheet.ratings.length,
  };
  return (
    <div className="grid-legend row">
      {(['complete', 'partial', 'missing'] as const).map((state) => {
        const Glyph = GLYPHS[state];
        return (
          <span key={state} data-state={state}>
            <Glyph size={15} aria-hidden />
            {t(state)} {counts[state]}
          </span>
        );
      })}
      <span>
        <IconLink size={14} aria-hidden />
        {t('linked')} {sheet.ratings.filter(({ event }) => event).length - lost.length}
      </span>
      {nextLost && (
        <UnstyledButton display="flex" title={t('nextNeedingLink')} onClick={() => selectTrial(sheet, nextLost)}>
          <NeedsLinkBadge count={lost.length} />
        </UnstyledButton>
      )}
    </div>
  );
}

/** Subjects by trials. Only the selected cell is a tab stop; the arrow keys move it. */
export function TrialGrid({ sheet, selected }: GridProps): ReactNode {
  const t = useStrings();
  const lost = new Set(useLostLinks(sheet));
  const root = useRef<HTMLDivElement>(null);
  const begun = lastTrialBegun(sheet);
  const trials = Array.from(
    { length: Math.min(Math.max(begun + 1, selected?.trial ?? 0, FEWEST_COLUMNS), MAX_TRIAL) },
    (_, index) => index + 1,
  );
  const ratings = new Map(sheet.ratings.map((rating) => [ratingId(rating), rating]));
  const selectedId = selected && ratingId(selected);
  useEffect(() => {
    const cell = root.current?.querySelector<HTMLElement>('[aria-current=true]');
    if (root.current?.contains(document.activeElement)) cell?.focus();
    cell?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [selectedId]);

  function stateOf(rating: Rating | undefined, trial: number): CellState {
    if (!rating || isBlank(rating)) return trial > begun ? 'new' : 'missing';
    return isComplete(sheet, rating) ? 'complete' : 'partial';
  }

  return (
    <div className="trial-grid" ref={root}>
      <table aria-label={t('grid')}>
        <thead>
          <tr>
            <th scope="col">{t('subject')}</th>
            {trials.map((trial) => (
              <th key={trial} scope="col">
                {t('trialNumber', { trial })}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sheet.subjects.map(({ id: subjectId, code }) => (
            <tr key={subjectId} data-selected={subjectId === selected?.subjectId || undefined}>
              <th scope="row" title={code}>
                {code}
              </th>
              {trials.map((trial) => {
                const rating = ratings.get(ratingId({ subjectId, trial }));
                const state = stateOf(rating, trial);
                const Glyph = GLYPHS[state];
                const isLost = rating !== undefined && lost.has(rating);
                const said = [
                  t(state),
                  rating && setUpText(rating),
                  rating?.event && t(isLost ? 'needsLink' : 'linked'),
                ];
                const isSelected = selected !== undefined && sameTrial(selected, { subjectId, trial });
                return (
                  <td key={trial}>
                    <button
                      type="button"
                      data-state={state}
                      aria-current={isSelected}
                      aria-label={`${t('trialOf', { code, trial })}: ${said.filter(Boolean).join(', ')}`}
                      tabIndex={isSelected || !selected ? 0 : -1}
                      onClick={() => selectTrial(sheet, { subjectId, trial })}
                    >
                      <Glyph size={18} aria-hidden />
                      {rating && rating.deltaC !== null && <span>{formatDeltaC(rating.deltaC)}</span>}
                      {rating?.event && !isLost && <IconLink className="cell-mark" size={12} aria-hidden />}
                      {isLost && <IconUnlink className="cell-mark" data-lost size={16} aria-hidden />}
                      {rating?.comment && <IconMessage className="cell-mark" data-low size={12} aria-hidden />}
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
