import { Anchor } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { Wording } from '../../electron/contract/wording.ts';
import { useStrings } from './strings.ts';

/** Shows the first `limit` and offers the rest; renders nothing without warnings. */
export function Warnings({
  warnings,
  limit = 3,
}: {
  warnings: readonly (Wording | string)[];
  limit?: number;
}): ReactNode {
  const t = useStrings();
  const [expanded, setExpanded] = useState(false);
  const texts = [...new Set(warnings.map((warning) => (typeof warning === 'string' ? warning : t(warning))))];
  if (texts.length === 0) return null;

  return (
    <div className="warnings" role="status" aria-label={t('warnings')}>
      <ul tabIndex={expanded ? 0 : undefined} data-expanded={expanded || undefined}>
        {(expanded ? texts : texts.slice(0, limit)).map((text) => (
          <li key={text}>
            <IconAlertTriangle size={14} aria-hidden />
            {text}
          </li>
        ))}
      </ul>
      {texts.length > limit && (
        <Anchor
          component="button"
          type="button"
          size="xs"
          aria-expanded={expanded}
          onClick={() => setExpanded(!expanded)}
        >
          {expanded ? t('showFewer') : t('showMore', { count: texts.length - limit })}
        </Anchor>
      )}
    </div>
  );
}
