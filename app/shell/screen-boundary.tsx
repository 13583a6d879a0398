import { Button } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { Component, type ReactNode } from 'react';
import { EmptyState } from '../components/index.ts';
import { useStrings } from './strings.ts';

function ScreenFault({ detail, onRetry }: { detail: string; onRetry: () => void }): ReactNode {
  const t = useStrings();
  return (
    <EmptyState
      icon={IconAlertTriangle}
      title={t('screenFault')}
      needs={detail}
      actions={<Button onClick={onRetry}>{t('tryAgain')}</Button>}
    />
  );
}

/** A fault in one screen leaves the sidebar and the other screens working. */
export class ScreenBoundary extends Component<{ children: ReactNode }, { detail: string | null }> {
  override state = { detail: null as string | null };

  static getDerivedStateFromError(error: unknown): { detail: string } {
    return { detail: String(error) };
  }

  override componentDidCatch(error: unknown): void {
    reportError(error);
  }

  override render(): ReactNode {
    const { detail } = this.state;
    return detail === null ? (
      this.props.children
    ) : (
      <ScreenFault detail={detail} onRetry={() => this.setState({ detail: null })} />
    );
  }
}
