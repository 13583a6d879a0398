import { IconUnlink } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';

export function NeedsLinkBadge({ count }: { count?: number }): ReactNode {
  const t = useStrings();
  return (
    <span className="tag" style={{ color: COLORS.warning }}>
      <IconUnlink size={13} aria-hidden />
      {t('needsLink')} {count}
    </span>
  );
}
