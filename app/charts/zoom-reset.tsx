import { IconZoomReset } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { IconButton } from '../components/icon-button.tsx';
import { useStrings } from './strings.ts';

export function ZoomReset({ zoomed, onReset }: { zoomed: boolean; onReset: () => void }): ReactNode {
  const t = useStrings();
  return <IconButton label={t('resetZoom')} icon={IconZoomReset} disabled={!zoomed} onClick={onReset} />;
}
