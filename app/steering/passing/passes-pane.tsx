import { Flex, Text } from '@mantine/core';
import { IconFlagFilled } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type { IdentifiedPass, PassingDriver, PassingScene } from '../../../electron/contract/passing.ts';
import { FEWEST_PASSES, PARAMETER_NAMES, PARAMETERS } from '../../../electron/contract/risk-potential.ts';
import { DataTable, Panel, type Column } from '../../components/index.ts';
import { kmh, useWording } from '../../i18n/index.ts';
import { COLORS } from '../../theme/index.ts';
import { PassDetail } from './pass-detail.tsx';
import { isUnusual, passId } from './pass-list.ts';
import { useStrings } from './strings.ts';

type Row = IdentifiedPass & { driver: string };

function useColumns(): Column<Row>[] {
  const t = useStrings();
  const say = useWording();
  const flagOf = (pass: Row): string => t(isUnusual(pass) ? 'unusual' : pass.unusual ? 'usual' : 'notJudged');
  return [
    { label: t('driver'), value: (pass) => pass.driver },
    { label: t('run'), value: (pass) => pass.runName },
    { label: t('pass'), value: (pass) => pass.number, digits: 0 },
    { label: t('time'), unit: 's', value: (pass) => pass.time, digits: 1 },
    { label: t('speed'), unit: 'km/h', width: 72, value: (pass) => kmh(pass.speed), digits: 1 },
    {
      label: t('distance'),
      unit: 'm',
      description: t('distanceHelp'),
      value: (pass) => pass.passingDistance,
      digits: 2,
    },
    ...PARAMETER_NAMES.flatMap((name): Column<Row>[] => {
      const { label, unit, digits } = PARAMETERS[name];
      const part =
        (key: 'value' | 'standardError') =>
        ({ estimates: { [name]: estimate } }: Row) =>
          'value' in estimate ? estimate[key] : null;
      return [
        { label: say(label), unit, digits, description: t(name), value: part('value') },
        { label: t('standardError', { name: say(label) }), unit, saveOnly: true, value: part('standardError') },
      ];
    }),
    {
      label: t('explained'),
      unit: '%',
      description: t('explainedHelp'),
      value: ({ fit }) => fit && fit.explained * 100,
      digits: 1,
    },
    { label: t('steeringFrom'), value: (pass) => t(pass.sources.steering) },
    {
      label: t('flag'),
      description: t('flagHelp', { count: FEWEST_PASSES.toJudge }),
      value: flagOf,
      render: (pass) =>
        isUnusual(pass) ? (
          <Text span inherit fw={600} c={COLORS.warning} title={pass.unusual?.map(say).join('\n')}>
            <IconFlagFilled size={12} aria-hidden /> {flagOf(pass)}
          </Text>
        ) : (
          flagOf(pass)
        ),
    },
    { label: t('notes'), saveOnly: true, value: (pass) => [...(pass.unusual ?? []), ...pass.notes].map(say).join(' ') },
  ];
}

interface PassesPaneProps {
  setUp: PassingScene;
  drivers: PassingDriver[];
  chosen: string | undefined;
  onChoose: (id: string) => void;
}

/** Every pass in a table, under the selected one. */
export function PassesPane({ setUp, drivers, chosen, onChoose }: PassesPaneProps): ReactNode {
  const t = useStrings();
  const columns = useColumns();
  const rows = useMemo(
    () => drivers.flatMap(({ name, passes }) => passes.map((pass) => ({ ...pass, driver: name }))),
    [drivers],
  );
  const selected = rows.find((row) => passId(row) === chosen) ?? rows[0];
  return (
    <>
      <Flex gap={10} flex={1} mih={380}>
        <PassDetail setUp={setUp} pass={selected} />
      </Flex>
      <Panel flush h="31%" mih={150} flex="none">
        <DataTable
          title={t('passes')}
          {...{ rows, columns }}
          rowId={passId}
          selected={passId(selected)}
          onSelect={onChoose}
        />
      </Panel>
    </>
  );
}
