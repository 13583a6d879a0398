import type { BrakingSettings } from '../../../electron/contract/brake-event.ts';
import { PUBLISHED_LINE } from '../../../electron/contract/judgment.ts';
import { useCall, useCommand } from '../../data/index.ts';
import { useStrings } from './strings.ts';

const PUBLISHED = 'published';

/** The published line and the saved ones. `chosen` is null where the project is judged by none of them. */
export function useLineChoice({ lineName }: BrakingSettings) {
  const t = useStrings();
  const lines = useCall('lines.list', {}).data ?? [];
  const judgeWith = useCommand('lines.judgeWith');
  return {
    choices: [
      { value: PUBLISHED, label: t('publishedLine'), line: PUBLISHED_LINE, saved: undefined },
      ...lines.map((saved) => ({
        value: saved.id,
        label: saved.cautions.length > 0 ? t('provisionalName', { name: saved.name }) : saved.name,
        line: saved.line,
        saved,
      })),
    ],
    chosen: lines.find((line) => line.judges)?.id ?? (lineName === null ? PUBLISHED : null),
    choose: (value: string): void => void judgeWith.run({ id: value === PUBLISHED ? null : value }),
  };
}
