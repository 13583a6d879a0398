import { Checkbox, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { SCENE_LIMITS, type Origin, type Scene } from '../../../electron/contract/risk-potential.ts';
import { Note, NumberField } from '../../components/index.ts';
import { useStrings } from './strings.ts';

interface SceneFieldsProps {
  scene: Scene;
  /** Null where no run has latitude and longitude. */
  suggestedOrigin: Origin | null;
  onChange: (scene: Scene) => void;
}

function limits(kind: keyof typeof SCENE_LIMITS): { min: number; max: number } {
  const [min, max] = SCENE_LIMITS[kind];
  return { min, max };
}

export function SceneFields({ scene, suggestedOrigin, onChange }: SceneFieldsProps): ReactNode {
  const t = useStrings();
  const { road, origin } = scene;
  const [narrowest, widest] = SCENE_LIMITS.roadWidth;

  function bound<Part extends 'obstacle' | 'road' | 'interval', Key extends keyof Scene[Part]>(part: Part, key: Key) {
    const change = (value: number): void => onChange({ ...scene, [part]: { ...scene[part], [key]: value } });
    return { value: scene[part][key], onChange: change };
  }
  const own = (key: 'steeringRatio' | 'steeringGain') => ({
    value: scene[key],
    onChange: (value: number) => onChange({ ...scene, [key]: value }),
  });
  // An edge typed beyond the other takes the road with it, so that a road far from y = 0 can be entered at all.
  const moveEdge = (edge: 'left' | 'right') => (y: number) => {
    const moved = { ...road, [edge]: y };
    const width = moved.left - moved.right;
    const shift = y - road[edge];
    const shifted = { ...road, left: road.left + shift, right: road.right + shift };
    onChange({ ...scene, road: width >= narrowest && width <= widest ? moved : shifted });
  };
  const place = { unit: 'm', step: 0.1, ...limits('place') };
  const reach = { unit: 'm', step: 10, ...limits('reach') };

  return (
    <>
      <SimpleGrid cols={3} spacing="xs" verticalSpacing={6}>
        <NumberField label={t('carX')} {...place} step={1} {...bound('obstacle', 'x')} />
        <NumberField label={t('carY')} {...place} {...bound('obstacle', 'y')} />
        <NumberField label={t('carGain')} step={0.05} {...limits('gain')} {...bound('obstacle', 'gain')} />
        <NumberField label={t('leftEdge')} {...place} value={road.left} onChange={moveEdge('left')} />
        <NumberField label={t('rightEdge')} {...place} value={road.right} onChange={moveEdge('right')} />
        <NumberField label={t('edgeGain')} step={0.05} {...limits('roadGain')} {...bound('road', 'gain')} />
        <NumberField label={t('before')} {...reach} {...bound('interval', 'before')} />
        <NumberField label={t('after')} {...reach} {...bound('interval', 'after')} />
        <NumberField label={t('edgeSpread')} unit="m" step={0.1} {...limits('roadTau')} {...bound('road', 'tau')} />
        <NumberField label={t('steeringRatio')} {...limits('steeringRatio')} {...own('steeringRatio')} />
        <NumberField label={t('steeringGain')} step={0.05} {...limits('gain')} {...own('steeringGain')} />
      </SimpleGrid>
      <Note>{t('gainsHelp')}</Note>
      {(origin ?? suggestedOrigin) && (
        <Checkbox
          label={t('useOrigin')}
          checked={origin !== undefined}
          onChange={() => onChange({ ...scene, origin: origin ? undefined : (suggestedOrigin ?? undefined) })}
        />
      )}
      {origin && (
        <SimpleGrid cols={3} spacing="xs">
          {(['latitude', 'longitude', 'bearing'] as const).map((key) => (
            <NumberField
              key={key}
              label={t(key)}
              unit="°"
              step={key === 'bearing' ? 0.05 : 1e-6}
              {...limits(key)}
              value={origin[key]}
              onChange={(value) => onChange({ ...scene, origin: { ...origin, [key]: value } })}
            />
          ))}
        </SimpleGrid>
      )}
    </>
  );
}
