import { Button, Group, Progress as Bar, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Progress } from '../../electron/contract/messages.ts';
import { useStrings } from './strings.ts';
import type { CallResult } from './use-call.ts';
import './data.css';

export function Working({
  label,
  progress,
  onCancel,
}: {
  label?: string;
  progress?: Progress;
  onCancel: () => void;
}): ReactNode {
  const t = useStrings();
  const text = progress?.label ? t(progress.label) : (label ?? t('working'));
  return (
    <Group gap="sm" wrap="nowrap" align="flex-end" w="100%" maw={460}>
      <Stack gap={4} flex={1} miw={0}>
        <Text size="sm" truncate>
          {text}
        </Text>
        <Bar value={progress ? progress.fraction * 100 : 100} animated={!progress} aria-label={text} />
      </Stack>
      <Button variant="default" onClick={onCancel}>
        {t('cancel')}
      </Button>
    </Group>
  );
}

/** Shows progress with cancel, or why the call failed with a way to try again, or else its answer. */
export function Loaded<Value>({
  result,
  children,
}: {
  result: CallResult<Value>;
  children: (data: Value) => ReactNode;
}): ReactNode {
  const t = useStrings();
  const { data, failure, loading, progress, cancel, retry } = result;
  if (failure) {
    return (
      <div className="loaded-state centred" role="alert">
        <IconAlertTriangle size={24} aria-hidden />
        <p>{t(failure.wording)}</p>
        {failure.kind !== 'input' && (
          <Button variant="default" onClick={retry}>
            {t('tryAgain')}
          </Button>
        )}
      </div>
    );
  }
  const working = loading && (
    <div className={data === undefined ? 'loaded-state centred loaded-wait' : 'loaded-again loaded-wait'} aria-busy>
      <Working progress={progress} onCancel={cancel} />
    </div>
  );
  return (
    <>
      {data !== undefined && children(data)}
      {working}
    </>
  );
}
