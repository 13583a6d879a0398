import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  ASSIST_FIELDS,
  ASSIST_PRESETS,
  assistSettingsSchema,
  type AssistScenario,
  type AssistSettings,
} from '../../../electron/contract/assist-settings.ts';
import { KMH } from '../../../electron/contract/setting.ts';
import { PlainButton, SliderField, Toggle } from '../../components/index.ts';
import { useCommand } from '../../data/index.ts';
import { MeasuredMuMenu } from '../../friction/measured-mu-menu.tsx';
import { useStrings } from './strings.ts';

const PRESET_NAMES = ['steadyLead', 'slowingLead'] as const;
const DEFAULTS = assistSettingsSchema.parse({});
/** Where the friction slider starts: a wet road. */
const FIRST_FRICTION = 0.5;
const SPEED = { ...KMH, min: 0, max: 200 / KMH.factor };

const isSame = <Values extends object>(a: Values, b: Values): boolean =>
  (Object.keys(a) as (keyof Values)[]).every((key) => a[key] === b[key]);

interface ScenarioProps {
  scenario: AssistScenario;
  onChange: (scenario: AssistScenario) => void;
}

export function ScenarioControls({ scenario, onChange }: ScenarioProps): ReactNode {
  const t = useStrings();
  const bound = (key: keyof AssistScenario) => ({
    value: scenario[key],
    onChange: (value: number) => onChange({ ...scenario, [key]: value }),
  });
  return (
    <>
      <Group gap={6} grow role="group" aria-label={t('presets')}>
        {PRESET_NAMES.map((name) => {
          const active = isSame(ASSIST_PRESETS[name], scenario);
          return (
            <Button
              key={name}
              variant={active ? 'light' : 'default'}
              aria-pressed={active}
              onClick={() => onChange(ASSIST_PRESETS[name])}
            >
              {t(name)}
            </Button>
          );
        })}
      </Group>
      <SliderField label={t('ownSpeed')} {...SPEED} {...bound('ownSpeed')} />
      <SliderField label={t('leadSpeed')} {...SPEED} {...bound('leadSpeed')} />
      <SliderField label={t('startGap')} unit="m" min={1} max={500} {...bound('gap')} />
      <SliderField
        label={t('leadDeceleration')}
        unit="m/s²"
        min={0}
        max={10}
        step={0.1}
        {...bound('leadDeceleration')}
      />
    </>
  );
}

interface SettingsProps {
  settings: AssistSettings;
  /** The project's. */
  saved: AssistSettings;
  onChange: (settings: AssistSettings) => void;
}

export function SettingsControls({ settings, saved, onChange }: SettingsProps): ReactNode {
  const t = useStrings();
  const save = useCommand('assist.saveSettings');
  const slider = (key: keyof AssistSettings, min: number, max: number): ReactNode => (
    <SliderField
      {...{ min, max, ...ASSIST_FIELDS[key] }}
      value={settings[key] ?? min}
      onChange={(value) => onChange({ ...settings, [key]: value })}
    />
  );
  return (
    <>
      {slider('gain', 0.1, 20)}
      {slider('speedOffset', 0, 5)}
      {slider('lag', 0, 2)}
      {settings.friction === null ? slider('maxDeceleration', 0.1, 15) : slider('friction', 0.01, 1.5)}
      <Group justify="space-between" gap={6}>
        <Toggle
          label={t('limitByFriction')}
          checked={settings.friction !== null}
          onChange={(on) => onChange({ ...settings, friction: on ? FIRST_FRICTION : null })}
        />
        <MeasuredMuMenu onPick={(friction) => onChange({ ...settings, friction })} />
      </Group>
      <Group gap={6}>
        <PlainButton disabled={isSame(settings, saved)} onClick={() => void save.run(settings)}>
          {t('keep')}
        </PlainButton>
        <Button variant="subtle" disabled={isSame(settings, DEFAULTS)} onClick={() => onChange(DEFAULTS)}>
          {t('defaults')}
        </Button>
      </Group>
    </>
  );
}
