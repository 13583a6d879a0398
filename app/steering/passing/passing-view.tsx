import { Anchor, Button, Group, Menu } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { CandidateRun, PassingScene } from '../../../electron/contract/passing.ts';
import type { Scene } from '../../../electron/contract/risk-potential.ts';
import { DEFAULT_VEHICLE } from '../../../electron/contract/vehicle.ts';
import { Picker, PlainButton, Segments } from '../../components/index.ts';
import { Loaded, showDone, useCall, useCommand, useRemembered } from '../../data/index.ts';
import { NeedsData, useShell } from '../../shell/index.ts';
import { UndoButtons } from '../../undo/undo-buttons.tsx';
import { UndoStack } from '../../undo/undo-stack.ts';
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

const removals = new UndoStack<string>();

function Scenes({ scenes, runs }: { scenes: PassingScene[]; runs: CandidateRun[] }): ReactNode {
  const t = useStrings();
  const save = useCommand('passing.saveScene');
  const { project } = useShell();
  const hasRemoved = useRemembered(removals.steps, project.id).length > 0;
  const pickScene = useSceneFile();
  const [chosenId, setChosenId] = useState<string | null>(null);
  const [pane, setPane] = useState<Pane>('passes');
  const setUp = scenes.find(({ id }) => id === chosenId) ?? scenes.at(0);
  const assigned = new Set(scenes.flatMap(({ runIds }) => runIds));
  const unassigned = runs.filter(({ id }) => !assigned.has(id));

  async function add(body: Pick<PassingScene, 'name' | 'scene'> & Partial<PassingScene>, next: Pane): Promise<void> {
    const suited = unassigned.filter(({ onPlane }) => onPlane === (body.scene.origin === undefined));
    const runIds = (suited.length > 0 ? suited : unassigned).map(({ id }) => id);
    const saved = await save.run({ runIds, ...body });
    if (!saved) return;
    setChosenId(saved.id);
    setPane(next);
  }
  const draw = (): void =>
    void add({ name: t('numberedScene', { number: scenes.length + 1 }), scene: setUp?.scene ?? BLANK_SCENE }, 'scene');
  const load = (): void => void pickScene().then((file) => file && add(file, 'passes'));

  async function remove({ id, name }: PassingScene): Promise<void> {
    if (await removals.run(project.id, id, 'passing.removeScene', { sceneId: id })) showDone(t('removed', { name }));
  }

  const undoRemoval = <UndoButtons stack={removals} show={setChosenId} />;
  if (!setUp && runs.length === 0 && !hasRemoved)
    return <NeedsData title={t('noPositions')} needs={t('needsPositions')} />;
  if (!setUp) {
    const actions = (
      <>
        <Button onClick={draw}>{t('drawScene')}</Button>
        <PlainButton onClick={load}>{t('loadScene')}</PlainButton>
        {undoRemoval}
      </>
    );
    return <NeedsData title={t('noScene')} needs={t('needsScene')} actions={actions} />;
  }

  return (
    <>
      <Group gap="sm" wrap="nowrap">
        <Picker aria-label={t('scene')} w={220} options={scenes} value={setUp.id} onChange={setChosenId} />
        <Segments label={t('view')} options={PANES} labelOf={t} value={pane} onChange={setPane} />
        {pane !== 'scene' && (
          <Anchor component="button" type="button" size="xs" onClick={() => setPane('scene')}>
            {t('runsUsed', { used: runs.filter(({ id }) => setUp.runIds.includes(id)).length, total: runs.length })}
          </Anchor>
        )}
        {undoRemoval}
        <Menu position="bottom-end">
          <Menu.Target>
            <PlainButton ml="auto">{t('newScene')}</PlainButton>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={draw}>{t('drawScene')}</Menu.Item>
            <Menu.Item onClick={load}>{t('loadScene')}</Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
      {pane === 'scene' ? (
        <SceneEditor key={setUp.id} saved={setUp} runs={runs} onRemove={() => void remove(setUp)} />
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
