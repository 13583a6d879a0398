import { Group, NativeSelect, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { Binding } from '../../electron/contract/mapping.ts';
import { LEAD_MOTION_ROLES, ROLE_NAMES, ROLES, type Role, type RoleGroup } from '../../electron/contract/roles.ts';
import { Note, Segments } from '../components/index.ts';
import { channelKey, channelLabel } from './channel-label.ts';
import { ProfileButtons, type MappingProps } from './profile-buttons.tsx';
import { RoleRow } from './role-row.tsx';
import { useStrings } from './strings.ts';

const GROUPS: RoleGroup[] = ['braking', 'radar', 'following', 'position', 'steering', 'trailer'];

export function MappingEditor({ logs, mapping, inspection, onChange }: MappingProps): ReactNode {
  const t = useStrings();
  const [follower, setFollower] = useState<number>();
  const car = mapping.cars.find((each) => each.follower === follower) ?? mapping.cars[0];
  const rolesOf = (group: RoleGroup): Role[] => ROLE_NAMES.filter((role) => ROLES[role].group === group);
  const mappedIn = (group: RoleGroup): number => rolesOf(group).filter((role) => car.roles[role]).length;
  const [group, setGroup] = useState<RoleGroup>(mappedIn('trailer') > 0 && !car.roles.gap ? 'trailer' : 'braking');
  const usesRadar = !car.roles.gap && car.roles.radar_range !== undefined;

  const options = useMemo(
    () =>
      inspection.channels.map((channel) => ({
        value: channelKey(channel.log, channel.name),
        label: channelLabel(inspection, channel),
        channel,
      })),
    [inspection],
  );

  function bind(role: Role, binding: Binding | undefined): void {
    const roles = { ...car.roles };
    // Two accounts of the lead's motion could disagree, so choosing one drops the others, unless they stand in for own speed.
    if (binding && !roles[role] && roles.own_speed && LEAD_MOTION_ROLES.includes(role))
      for (const other of LEAD_MOTION_ROLES) delete roles[other];
    if (binding && role === 'radar_azimuth') delete roles.radar_lateral;
    if (binding && role === 'radar_lateral') delete roles.radar_azimuth;
    if (binding) roles[role] = binding;
    else delete roles[role];
    onChange({ ...mapping, cars: mapping.cars.map((other) => (other === car ? { ...car, roles } : other)) });
  }

  return (
    <section className="mapping" aria-label={t('mapping')}>
      <Group gap="xs">
        <Segments
          label={t('roleGroup')}
          options={GROUPS}
          labelOf={(one) => (mappedIn(one) > 0 ? `${t(one)} (${mappedIn(one)})` : t(one))}
          value={group}
          onChange={setGroup}
        />
        {mapping.cars.length > 1 && (
          <NativeSelect
            aria-label={t('follower')}
            value={car.follower}
            onChange={(event) => setFollower(Number(event.currentTarget.value))}
            data={mapping.cars.map((each) => ({
              value: String(each.follower),
              label: t('carOf', { car: each.follower, count: mapping.cars.length + 1 }),
            }))}
          />
        )}
        <Text size="sm" c="dimmed" ml="auto">
          {mapping.profile !== null && t('fromProfile', { name: mapping.profile })}
        </Text>
        <ProfileButtons {...{ logs, mapping, inspection, onChange }} />
      </Group>
      <table>
        <thead>
          <tr>
            {(['role', 'channel', 'unit', 'reading', 'preview'] as const).map((heading) => (
              <th key={heading} scope="col">
                {t(heading)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rolesOf(group).map((role) => (
            <RoleRow
              key={`${car.follower} ${role}`}
              {...{ role, logs, options, inspection }}
              fromRadar={usesRadar && (role === 'gap' || role === 'relative_speed')}
              binding={car.roles[role]}
              onChange={(binding) => bind(role, binding)}
            />
          ))}
        </tbody>
      </table>
      <Note>{t(`${group}Needs`)}</Note>
    </section>
  );
}
