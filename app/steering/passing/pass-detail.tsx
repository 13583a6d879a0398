import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { PASS_COLUMNS } from '../../../electron/contract/passing-columns.ts';
import type { IdentifiedPass, PassingScene, PassTrace } from '../../../electron/contract/passing.ts';
import { PARAMETER_NAMES, PARAMETERS, type Scene } from '../../../electron/contract/risk-potential.ts';
import { DEGREES } from '../../../electron/contract/steering-fields.ts';
import { Plot, type LineSeries, type Range, type Series } from '../../charts/index.ts';
import { ColumnStat, Panel, Stat, StatRow, useColumns, Warnings } from '../../components/index.ts';
import { Loaded, useCall } from '../../data/index.ts';
import { formatNumber } from '../../i18n/index.ts';
import { COLORS, seriesColor } from '../../theme/index.ts';
import { peakOf, RiskHeatMap } from './risk-heat-map.tsx';
import { ScenePlan } from './scene-plan.tsx';
import { useStrings } from './strings.ts';

const degrees = (angles: number[]): number[] => angles.map((angle) => angle * DEGREES);

function PassPlots({ scene, pass, trace }: { scene: Scene; pass: IdentifiedPass; trace: PassTrace }): ReactNode {
  const t = useStrings();
  const { x, field, closedLoop, modelSteering } = trace;
  const xDomain: Range = [Math.min(...x), Math.max(...x)];
  const asModel = { kind: 'line', x, color: seriesColor(1), dashed: true, width: 2 } as const;
  const lines: LineSeries[] = [{ kind: 'line', name: t('loggedPath'), x, y: trace.y, color: COLORS.ink, width: 2 }];
  if (closedLoop) lines.push({ ...asModel, name: t('closedLoop'), y: closedLoop.y });
  // A pale edge keeps a line clear of every colour of the map.
  const edges = lines.map((line) => ({ ...line, color: COLORS.surface, dashed: false, width: 5, legend: false }));
  const name = t(pass.sources.steering === 'log' ? 'measured' : 'derived');
  const angles: Series[] = [{ kind: 'line', name, x, y: degrees(trace.steering), color: COLORS.ink, legend: true }];
  if (modelSteering) angles.push({ ...asModel, name: t('model'), y: degrees(modelSteering) });
  return (
    <>
      <Stack flex={3} mih={0}>
        <ScenePlan
          title={`${t('field')} ${pass.direction === 1 ? '→' : '←'}`}
          description={field ? undefined : t('fieldNeeds')}
          {...{ scene, xDomain }}
          zoomable={false}
          series={[...edges, ...lines]}
          colorScale={field ? { label: t('risk'), domain: [0, peakOf(field)], digits: 2 } : undefined}
          underlay={field ? (scales) => <RiskHeatMap {...{ field, scales }} /> : undefined}
        />
      </Stack>
      <Stack flex={2} mih={0}>
        <Plot
          title={t('steering')}
          x={{ label: 'x', unit: 'm', domain: xDomain }}
          y={{ label: t('wheel'), unit: '°' }}
          references={[{ x: scene.obstacle.x }]}
          series={angles}
        />
      </Stack>
    </>
  );
}

/** One pass: its field, paths and steering, beside its parameters. */
export function PassDetail({ setUp, pass }: { setUp: PassingScene; pass: IdentifiedPass }): ReactNode {
  const t = useStrings();
  const { explained } = useColumns(PASS_COLUMNS);
  const { runId, number } = pass;
  const trace = useCall('passing.trace', { sceneId: setUp.id, runId, number });
  const closedLoop = trace.data?.closedLoop;
  return (
    <>
      <Panel grow>
        <Loaded result={trace}>{(data) => data && <PassPlots scene={setUp.scene} pass={pass} trace={data} />}</Loaded>
      </Panel>
      <Panel w={320} flex="none" scroll title={t('passOf', { run: pass.runName, number })}>
        <Stack gap="xs">
          <Warnings
            warnings={[...(pass.unusual ?? []), ...pass.notes, ...(closedLoop?.leftRoad ? [t('leftRoad')] : [])]}
          />
          <StatRow minWidth={130}>
            {PARAMETER_NAMES.map((name) => {
              const { label, unit, digits } = PARAMETERS[name];
              const estimate = pass.estimates[name];
              const shown =
                'value' in estimate
                  ? {
                      value: formatNumber(estimate.value, digits),
                      unit: `± ${formatNumber(Math.max(estimate.standardError, 10 ** -digits), digits)} ${unit}`,
                    }
                  : { value: t('undetermined') };
              return <Stat key={name} label={t(label)} explanation={t(PARAMETERS[name].means)} {...shown} />;
            })}
            <ColumnStat of={explained} row={pass} />
            <Stat
              label={t('pathError')}
              value={closedLoop?.rmsError}
              unit="m"
              digits={3}
              explanation={t('pathErrorHelp')}
            />
          </StatRow>
        </Stack>
      </Panel>
    </>
  );
}
