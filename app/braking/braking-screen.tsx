import type { ReactNode } from 'react';
import { Screen } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData } from '../shell/index.ts';
import { OnsetSettingsButton } from './onset-settings.tsx';
import { StopsView } from './stops-view.tsx';
import { useStrings } from './strings.ts';

export function BrakingScreen(): ReactNode {
  const t = useStrings();
  const review = useCall('braking.review', {});
  return (
    <Screen title={t('title')} actions={<OnsetSettingsButton />}>
      <Loaded result={review}>
        {(data) =>
          data.runs.length === 0 ? <NeedsData title={t('noRuns')} needs={t('needs')} /> : <StopsView review={data} />
        }
      </Loaded>
    </Screen>
  );
}
