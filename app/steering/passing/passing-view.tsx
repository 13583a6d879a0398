import { Anchor, Button, Group, Menu, SegmentedControl, Select, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { CandidateRun, PassingScene } from '../../../electron/contract/passing.ts';
import type { Scene } from '../../../electron/contract/risk-potential.ts';
import { DEFAULT_VEHICLE } from '../../../electron/contract/vehicle.ts';
import { Loaded, useCall, useCommand } from '../../data/index.ts';
import { NeedsData } from '../../shell/index.ts';
import { SceneEditor } from './scene-editor.tsx';
import { useStrings } from './strings.ts';
import { PANES, StudyPanes, type Pane } from './study-panes.tsx';
import { useSceneFile } from './use-scene-file.ts';

const BLANK_SCENE: Scene = {
  steeringRatio: DEFAULT_VEHICLE.steeringRatio,
  steeringGain: 0.3,
  obstacle: { x: 100, y: 2, gain: 0.2 },
  road: { left: 3, right: -3, gain: 0.3, tau: 1 },
  interval: { before: 100, after: 100 },
};

function Scenes({ scenes, runs }: { scenes: PassingScene[]; runs: CandidateRun[] }): ReactNode {
  const t = useStrings();
  const save = useCommand('passing.saveScene');
  const remove = useCommand('passing.removeScene');
  const pickScene = useSceneFile();
  const [chosenId, setChosenId] = useState<string | null>(null);
  const [pane, setPane] = useState<Pane>('passes');
  const [removed, setRemoved] = useState<PassingScene>();
  const setUp = scenes.find(({ id }) => id === chosenId) ?? scenes.at(0);
  const assigned = new Set(scenes.flatMap(({ runIds }) => runIds));
  const unassigned = runs.filter(({ id }) => !assigned.has(id));

  async function add(body: Pick<PassingScene, 'name' | 'scene'> & Partial<PassingScene>, next: Pane): Promise<void> {
    const suited = unassigned.filter(({ onPlane }) => onPlane === (body.scene.origin === undefined));
    const runIds = (suited.length > 0 ? suited : unassigned).map(({ id }) => id);
    const saved = await save.run({ runIds, ...body });
    if (!saved) return;
    setChosenId(saved.id);
    setRemoved(undefined);
    setPane(next);
  }
  const draw = (): void =>
    void add({ name: t('numberedScene', { number: scenes.length + 1 }), scene: setUp?.scene ?? BLANK_SCENE }, 'scene');
  const load = (): void => void pickScene().then((file) => file && add(file, 'passes'));

  const undoRemoval = removed && (
    <Text size="sm" role="status">
      {t('removed', { name: removed.name })}{' '}
      <Anchor component="button" type="button" inherit onClick={() => void add(removed, 'scene')}>
        {t('undo')}
      </Anchor>
    </Text>
  );
  if (!setUp && runs.length === 0 && !removed)
    return <NeedsData title={t('noPositions')} needs={t('needsPositions')} />;
  if (!setUp) {
    const actions = (
      <>
        <Button onClick={draw}>{t('drawScene')}</Button>
        <Button variant="default" onClick={load}>
          {t('loadScene')}
        </Button>
      </>
    );
    return (
      <>
        {undoRemoval}
        <NeedsData title={t('noScene')} needs={t('needsScene')} actions={actions} />
      </>
    );
  }

  return (
    <>
      <Group gap="sm" wrap="nowrap">
        <Select
          aria-label={t('scene')}
          w={220}
          allowDeselect={false}
          data={scenes.map(({ id, name }) => ({ value: id, label: name }))}
          value={setUp.id}
          onChange={setChosenId}
        />
        <SegmentedControl
          aria-label={t('view')}
          value={pane}
          onChange={setPane}
          data={PANES.map((value) => ({ value, label: t(value) }))}
        />
        {pane !== 'scene' && (
          <Anchor component="button" type="button" size="xs" onClick={() => setPane('scene')}>
            {t('runsUsed', { used: runs.filter(({ id }) => setUp.runIds.includes(id)).length, total: runs.length })}
          </Anchor>
        )}
        {undoRemoval}
        <Menu position="bottom-end">
          <Menu.Target>
            <Button variant="default" ml="auto">
              {t('newScene')}
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={draw}>{t('drawScene')}</Menu.Item>
            <Menu.Item onClick={load}>{t('loadScene')}</Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
      {pane === 'scene' ? (
        <SceneEditor
          key={setUp.id}
          saved={setUp}
          runs={runs}
          onRemove={() => void remove.run({ sceneId: setUp.id }).then((done) => done === null && setRemoved(setUp))}
        />
      ) : (
        <StudyPanes key={setUp.id} setUp={setUp} pane={pane} onPane={setPane} />
      )}
    </>
  );
}

/** The risk-potential driver: scenes, their passes, and the drivers' habits. */
export function PassingView(): ReactNode {
  return <Loaded result={useCall('passing.scenes', {})}>{(data) => <Scenes {...data} />}</Loaded>;
}
