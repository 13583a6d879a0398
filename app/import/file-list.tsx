import { UnstyledButton } from '@mantine/core';
import {
  IconAlertTriangle,
  IconCheck,
  IconCircleX,
  IconCopy,
  IconHelpCircle,
  IconHourglass,
  IconMinus,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';
import type { Draft } from './use-drafts.ts';
import type { ImportFile } from './use-import.ts';

/** A logger's files differ in their last characters, so a long name is cut before these. */
const NAME_TAIL = 12;

const STATES = {
  stateReading: [IconHourglass, COLORS.muted],
  stateReady: [IconCheck, COLORS.good],
  stateNotices: [IconAlertTriangle, COLORS.warning],
  stateDbc: [IconCheck, COLORS.good],
  stateQuestion: [IconHelpCircle, COLORS.warning],
  stateBlocked: [IconAlertTriangle, COLORS.danger],
  stateFailed: [IconCircleX, COLORS.danger],
  stateDuplicate: [IconCopy, COLORS.muted],
  stateLeftOut: [IconMinus, COLORS.muted],
} as const;

function stateOf({ staged, failure }: ImportFile, draft: Draft | undefined): keyof typeof STATES {
  if (failure) return failure.question ? 'stateQuestion' : 'stateFailed';
  if (!staged) return 'stateReading';
  if (staged.kind === 'dbc') return 'stateDbc';
  if (!draft) return 'stateDuplicate';
  if (!draft.inspection) return draft.failure ? 'stateFailed' : 'stateReading';
  const { obstacles, warnings } = draft.inspection;
  if (!draft.included) return obstacles.length > 0 ? 'stateBlocked' : 'stateLeftOut';
  const { report } = draft.log;
  const notices = obstacles.length + warnings.length + report.skipped.length + report.warnings.length;
  return notices > 0 || report.truncated ? 'stateNotices' : 'stateReady';
}

interface FileListProps {
  files: ImportFile[];
  drafts: Draft[];
  selected: string;
  onSelect: (token: string) => void;
}

export function FileList({ files, drafts, selected, onSelect }: FileListProps): ReactNode {
  const t = useStrings();
  const draftOf = new Map(drafts.map((draft) => [draft.token, draft]));
  return (
    <ul className="import-files" aria-label={t('files')}>
      {files.map((file) => {
        const { token, name } = file.ref;
        const state = stateOf(file, draftOf.get(token));
        const [Glyph, color] = STATES[state];
        return (
          <li key={token}>
            <UnstyledButton
              aria-current={token === selected}
              title={name}
              aria-label={`${name} ${t(state)}`}
              onClick={() => onSelect(token)}
            >
              <Glyph size={16} color={color} aria-hidden />
              <span className="import-file-name">
                <span>{name.slice(0, -NAME_TAIL)}</span>
                <span>{name.slice(-NAME_TAIL)}</span>
              </span>
              <small>{t(state)}</small>
            </UnstyledButton>
          </li>
        );
      })}
    </ul>
  );
}
