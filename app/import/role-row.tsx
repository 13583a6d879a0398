import { Group, NativeSelect, Select, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { ChannelInfo } from '../../electron/contract/log.ts';
import type { Binding } from '../../electron/contract/mapping.ts';
import { isRadarRole, ROLES, type Role } from '../../electron/contract/roles.ts';
import type { RunLog } from '../../electron/contract/run.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import { knownUnit, UNITS } from '../../electron/contract/units.ts';
import { NumberField, TickBox } from '../components/index.ts';
import { parseNumber, useWording } from '../i18n/index.ts';
import { channelKey } from './channel-label.ts';
import { RolePreview } from './role-preview.tsx';
import { SlotsField } from './slots-field.tsx';
import { useStrings } from './strings.ts';

const OPTIONS_SHOWN = 100;
/** These are on or off by a threshold, and may be logged the other way round. */
const FLAGS: Role[] = ['brake_pedal', 'assist_active', 'radar_valid'];

interface BindingProps {
  role: Role;
  binding: Binding;
  onChange: (binding: Binding) => void;
}

function NoLeadCodes({ role, binding, onChange }: BindingProps): ReactNode {
  const t = useStrings();
  const meaning = isRadarRole(role) ? `${t(ROLES[role].label)}: ${t('emptyCodes')}` : t('noLeadCodes');
  const [text, setText] = useState<string>();
  const typed =
    text
      ?.split(/[\s,;、]+/)
      .filter(Boolean)
      .map((code) => parseNumber(code)) ?? [];
  const codes = typed.filter((code) => code !== null);
  const valid = codes.length === typed.length;
  function commit(): void {
    if (text === undefined || !valid) return;
    setText(undefined);
    onChange({ ...binding, noLeadCodes: codes });
  }
  return (
    <Group gap={6} wrap="nowrap">
      <span aria-hidden>{t(isRadarRole(role) ? 'emptyAt' : 'noLeadAt')}</span>
      <TextInput
        aria-label={meaning}
        title={meaning}
        flex={1}
        error={!valid && t('numbersOnly')}
        value={text ?? binding.noLeadCodes?.join(', ') ?? ''}
        onChange={(event) => setText(event.currentTarget.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === 'Enter' && commit()}
      />
    </Group>
  );
}

function Negation({ role, binding, onChange, label }: BindingProps & { label: string }): ReactNode {
  const say = useWording();
  return (
    <TickBox
      label={label}
      aria-label={`${say(ROLES[role].label)}: ${label}`}
      checked={binding.negate ?? false}
      onChange={(checked) => onChange({ ...binding, negate: checked })}
    />
  );
}

/** How the logged values are read: codes for a gap or a slot, a threshold for a flag, and a sign for the rest. */
function Reading(props: BindingProps): ReactNode {
  const t = useStrings();
  const { role, binding, onChange } = props;
  if (role.endsWith('gap') || role === 'radar_range' || role === 'radar_id') return <NoLeadCodes {...props} />;
  if (role === 'lead_present') return null;
  if (FLAGS.includes(role)) {
    const above = t(role === 'brake_pedal' ? 'pressedAbove' : 'onAbove');
    return (
      <Group gap={6} wrap="nowrap">
        <span aria-hidden>{above}</span>
        <NumberField
          {...{
            label: role === 'brake_pedal' ? above : `${t(ROLES[role].label)}: ${above}`,
            placeholder: t('automatic'),
            hideLabel: true,
            flex: 1,
            value: binding.threshold ?? null,
          }}
          onChange={(threshold) => onChange({ ...binding, threshold })}
          onClear={() => onChange({ ...binding, threshold: undefined })}
        />
      </Group>
    );
  }
  return <Negation {...props} label={t('negate')} />;
}

interface RoleRowProps {
  role: Role;
  logs: RunLog[];
  options: { value: string; label: string; channel: ChannelInfo }[];
  inspection: Inspection;
  /** The radar's lead stands in for this role while it has no channel. */
  fromRadar: boolean;
  binding: Binding | undefined;
  onChange: (binding: Binding | undefined) => void;
}

export function RoleRow({ role, logs, options, inspection, fromRadar, binding, onChange }: RoleRowProps): ReactNode {
  const t = useStrings();
  const label = useWording()(ROLES[role].label);
  const { quantity } = ROLES[role];
  const units = Object.keys(UNITS[quantity]);
  const unit = binding && knownUnit(quantity, binding.unit);

  function choose(channel: Pick<ChannelInfo, 'log' | 'name' | 'unit'> | undefined): void {
    onChange(
      channel && { log: channel.log, channel: channel.name, unit: knownUnit(quantity, channel.unit) ?? channel.unit },
    );
  }

  return (
    <tr>
      <th scope="row" title={role}>
        {label}
      </th>
      <td>
        {isRadarRole(role) ? (
          <SlotsField
            {...{ label, inspection, binding }}
            onChange={(slots) =>
              // Other slots of the same kind keep what was said of the last: their unit, sign and codes.
              slots && binding && !slots.unit
                ? onChange({ ...binding, log: slots.log, channel: slots.name })
                : choose(slots)
            }
          />
        ) : (
          <Select
            aria-label={`${label}: ${t('channel')}`}
            searchable
            clearable
            allowDeselect={false}
            clearButtonProps={{ 'aria-label': `${label}: ${t('clear')}` }}
            limit={OPTIONS_SHOWN}
            placeholder={t(fromRadar ? 'fromRadar' : 'none')}
            nothingFoundMessage={t('noChannel')}
            data={options}
            value={binding ? channelKey(binding.log, binding.channel) : null}
            onChange={(key) => choose(options.find((option) => option.value === key)?.channel)}
          />
        )}
      </td>
      <td>
        {binding && FLAGS.includes(role) && <Negation {...{ role, binding, onChange }} label={t('invert')} />}
        {binding && units.length > 0 && (
          <NativeSelect
            aria-label={`${label}: ${t('unit')}`}
            error={unit === undefined}
            value={unit ?? ''}
            data={unit === undefined ? [{ value: '', label: t('chooseUnit') }, ...units] : units}
            onChange={(event) => onChange({ ...binding, unit: event.currentTarget.value })}
          />
        )}
      </td>
      <td>{binding && <Reading {...{ role, binding, onChange }} />}</td>
      <td>{binding && <RolePreview {...{ role, binding, logs }} />}</td>
    </tr>
  );
}
