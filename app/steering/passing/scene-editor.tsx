import { Checkbox, Flex, Group, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { CandidateRun, PassingScene } from '../../../electron/contract/passing.ts';
import { saveText } from '../../bridge/index.ts';
import { Panel, PlainButton, TablePanel, TextField, Warnings } from '../../components/index.ts';
import { Loaded, showFailure, useCall, useCommand } from '../../data/index.ts';
import { SceneFields } from './scene-fields.tsx';
import { SceneSketch } from './scene-sketch.tsx';
import { useStrings } from './strings.ts';
import { useSceneFile } from './use-scene-file.ts';

interface SceneEditorProps {
  saved: PassingScene;
  runs: CandidateRun[];
  onRemove: () => void;
}

/** Each change is saved as it is made. */
export function SceneEditor({ saved, runs, onRemove }: SceneEditorProps): ReactNode {
  const t = useStrings();
  const save = useCommand('passing.saveScene');
  const pickScene = useSceneFile();
  const outline = useCall('passing.outline', { sceneId: saved.id });
  // Edits build on one another here, because the saved scene lags behind a held arrow key.
  const [setUp, setSetUp] = useState(saved);
  const { scene } = setUp;
  const [firstRunIds] = useState(() => new Set(saved.runIds));
  const ownRunsFirst = [...runs].sort((a, b) => Number(firstRunIds.has(b.id)) - Number(firstRunIds.has(a.id)));

  function change(part: Partial<PassingScene>): void {
    const next = { ...setUp, ...part };
    setSetUp(next);
    void save.run({ ...next, name: next.name.trim() || saved.name }).then((done) => done ?? setSetUp(saved));
  }

  function saveToFile(): void {
    const stem = saved.name.replace(/[^\p{L}\p{N} ()_-]+/gu, '_').slice(0, 60);
    saveText(`${stem}.scene.json`, `${JSON.stringify(scene, null, 2)}\n`).catch(showFailure);
  }

  return (
    <Flex gap={10} flex={1} mih={480}>
      <Stack gap={10} flex={1} miw={0}>
        <Warnings warnings={outline.data?.warnings ?? []} limit={1} />
        <Panel grow>
          <Loaded result={outline}>
            {({ paths }) => <SceneSketch {...{ scene, paths }} onChange={(scene) => change({ scene })} />}
          </Loaded>
        </Panel>
        <TablePanel
          room={{ h: '32%' }}
          title={t('runsInScene')}
          rows={ownRunsFirst}
          columns={[{ label: t('run'), value: ({ name }) => name }]}
          checked={setUp.runIds}
          onCheckedChange={(runIds) => change({ runIds })}
          empty={t('noPositions')}
        />
      </Stack>
      <Panel w={400} flex="none" scroll>
        <Stack gap="xs">
          <TextField
            label={t('name')}
            maxLength={100}
            value={setUp.name}
            onChange={(text) => setSetUp({ ...setUp, name: text })}
            onBlur={() => change({ name: setUp.name.trim() || saved.name })}
          />
          <SceneFields
            scene={scene}
            suggestedOrigin={outline.data?.suggestedOrigin ?? null}
            onChange={(scene) => change({ scene })}
          />
          <Checkbox
            label={t('positionsOnly')}
            checked={setUp.positionsOnly}
            onChange={() => change({ positionsOnly: !setUp.positionsOnly })}
          />
          <Group gap="xs" mt="xs">
            <PlainButton onClick={() => void pickScene().then((file) => file && change({ scene: file.scene }))}>
              {t('replaceFromFile')}
            </PlainButton>
            <PlainButton onClick={saveToFile}>{t('saveToFile')}</PlainButton>
            <PlainButton ml="auto" onClick={onRemove}>
              {t('remove')}
            </PlainButton>
          </Group>
        </Stack>
      </Panel>
    </Flex>
  );
}
