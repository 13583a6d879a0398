import { Flex, Text } from '@mantine/core';
import { IconFlagFilled } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import { PASS_COLUMNS } from '../../../electron/contract/passing-columns.ts';
import type { IdentifiedPass, PassingDriver, PassingScene } from '../../../electron/contract/passing.ts';
import { FEWEST_PASSES, PARAMETER_NAMES } from '../../../electron/contract/risk-potential.ts';
import { saveOnly, TablePanel, useColumns, type Column } from '../../components/index.ts';
import { COLORS } from '../../theme/index.ts';
import { PassDetail } from './pass-detail.tsx';
import { isUnusual, passId } from './pass-list.ts';
import { useStrings } from './strings.ts';

type Row = IdentifiedPass & { driver: string };

function usePassColumns(): Column<Row>[] {
  const t = useStrings();
  const c = useColumns(PASS_COLUMNS);
  const flag = (pass: Row): ReactNode =>
    isUnusual(pass) ? (
      <Text span inherit fw={600} c={COLORS.warning} title={pass.unusual?.map(t).join('\n')}>
        <IconFlagFilled size={12} aria-hidden /> {c.forDriver.value(pass)}
      </Text>
    ) : (
      c.forDriver.value(pass)
    );
  return [
    { label: t('driver'), value: (pass) => pass.driver },
    { label: t('run'), value: (pass) => pass.runName },
    ...[c.number, c.time, { ...c.speed, width: 72 }, c.passingDistance],
    ...PARAMETER_NAMES.flatMap((name) => [c[name], ...saveOnly(c[`${name}Error`])]),
    c.explained,
    c.steeringFrom,
    { ...c.forDriver, description: t('flagHelp', { count: FEWEST_PASSES.toJudge }), render: flag },
    ...saveOnly(c.notes),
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
  const columns = usePassColumns();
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
      <TablePanel
        room={{ h: '31%', mih: 150 }}
        title={t('passes')}
        {...{ rows, columns }}
        rowId={passId}
        selected={passId(selected)}
        onSelect={onChoose}
      />
    </>
  );
}
