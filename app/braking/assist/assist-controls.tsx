import { Button, Group, Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  ASSIST_PRESETS,
  assistSettingsSchema,
  type AssistScenario,
  type AssistSettings,
} from '../../../electron/contract/assist-settings.ts';
import { SliderField } from '../../components/index.ts';
import { useCommand } from '../../data/index.ts';
import { MeasuredMuMenu } from '../../friction/measured-mu-menu.tsx';
import { kmh } from '../../i18n/index.ts';
import { useStrings } from './strings.ts';

const PRESET_NAMES = ['steadyLead', 'slowingLead'] as const;
const DEFAULTS = assistSettingsSchema.parse({});
/** Where the friction slider starts: a wet road. */
const FIRST_FRICTION = 0.5;

const isSame = <Values extends object>(a: Values, b: Values): boolean =>
  (Object.keys(a) as (keyof Values)[]).every((key) => a[key] === b[key]);

interface ScenarioProps {
  scenario: AssistScenario;
  onChange: (scenario: AssistScenario) => void;
}

export function ScenarioControls({ scenario, onChange }: ScenarioProps): ReactNode {
  const t = useStrings();
  const speed = (key: 'ownSpeed' | 'leadSpeed'): ReactNode => (
    <SliderField
      label={t(key)}
      unit="km/h"
      min={0}
      max={200}
      value={kmh(scenario[key])}
      onChange={(value) => onChange({ ...scenario, [key]: value / 3.6 })}
    />
  );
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
      {speed('ownSpeed')}
      {speed('leadSpeed')}
      <SliderField
        label={t('startGap')}
        unit="m"
        min={1}
        max={500}
        value={scenario.gap}
        onChange={(gap) => onChange({ ...scenario, gap })}
      />
      <SliderField
        label={t('leadDeceleration')}
        unit="m/s²"
        min={0}
        max={10}
        step={0.1}
        value={scenario.leadDeceleration}
        onChange={(leadDeceleration) => onChange({ ...scenario, leadDeceleration })}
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
  const slider = (key: keyof AssistSettings, unit: string, [min, max, step]: number[]): ReactNode => (
    <SliderField
      {...{ min, max, step, unit }}
      label={t(key)}
      value={settings[key] ?? min}
      onChange={(value) => onChange({ ...settings, [key]: value })}
    />
  );
  return (
    <>
      {slider('gain', '1/s', [0.1, 20, 0.1])}
      {slider('speedOffset', 'm/s', [0, 5, 0.1])}
      {slider('lag', 's', [0, 2, 0.05])}
      {settings.friction === null
        ? slider('maxDeceleration', 'm/s²', [0.1, 15, 0.1])
        : slider('friction', '', [0.01, 1.5, 0.01])}
      <Group justify="space-between" gap={6}>
        <Switch
          label={t('limitByFriction')}
          checked={settings.friction !== null}
          onChange={(event) => onChange({ ...settings, friction: event.currentTarget.checked ? FIRST_FRICTION : null })}
        />
        <MeasuredMuMenu onPick={(friction) => onChange({ ...settings, friction })} />
      </Group>
      <Group gap={6}>
        <Button variant="default" disabled={isSame(settings, saved)} onClick={() => void save.run(settings)}>
          {t('keep')}
        </Button>
        <Button variant="subtle" disabled={isSame(settings, DEFAULTS)} onClick={() => onChange(DEFAULTS)}>
          {t('defaults')}
        </Button>
      </Group>
    </>
  );
}
