import * as z from 'zod';
import type { Quantity } from './units.ts';
import type { Wording } from './wording.ts';

export type RoleGroup = 'braking' | 'radar' | 'following' | 'position' | 'steering' | 'trailer';

interface RoleInfo {
  group: RoleGroup;
  quantity: Quantity;
  label: Wording;
}

const role = (group: RoleGroup, quantity: Quantity, en: string, ja: string): RoleInfo => ({
  group,
  quantity,
  label: { en, ja },
});

/** What a channel can mean to the models. The names are public: profiles, `--map` and column headers use them. */
export const ROLES = {
  own_speed: role('braking', 'speed', 'Own speed', '自車速度'),
  gap: role('braking', 'length', 'Gap to the lead', '車間距離'),
  relative_speed: role('braking', 'speed', 'Relative speed (− closing)', '相対速度（接近で負）'),
  closing_speed: role('braking', 'speed', 'Closing speed (+ closing)', '接近速度（接近で正）'),
  lead_speed: role('braking', 'speed', 'Lead speed', '先行車速度'),
  lead_present: role('braking', 'plain', 'Lead present', '先行車の有無'),
  brake_pedal: role('braking', 'plain', 'Brake pedal', 'ブレーキペダル'),
  assist_active: role('braking', 'plain', 'Assist active', 'アシスト作動中'),
  acceleration: role('braking', 'acceleration', 'Acceleration', '前後加速度'),
  radar_range: role('radar', 'length', 'Range', '物標の距離'),
  radar_range_rate: role('radar', 'speed', 'Range rate (− closing)', '物標の相対速度（接近で負）'),
  radar_azimuth: role('radar', 'angle', 'Azimuth (+ left)', '物標の方位角（左が正）'),
  radar_lateral: role('radar', 'length', 'Lateral offset (+ left)', '物標の横位置（左が正）'),
  radar_id: role('radar', 'plain', 'Object id', '物標 ID'),
  radar_valid: role('radar', 'plain', 'Slot valid', 'スロットの有効フラグ'),
  second_lead_speed: role('following', 'speed', 'Speed of the car two ahead', '先々行車速度'),
  lead_gap: role('following', 'length', 'The lead’s own gap', '先行車の車間距離'),
  rear_gap: role('following', 'length', 'Gap to the car behind', '後続車との車間距離'),
  rear_relative_speed: role('following', 'speed', 'Car behind’s speed minus own', '後続車速度 − 自車速度'),
  x: role('position', 'length', 'x', 'x 座標'),
  y: role('position', 'length', 'y (+ left)', 'y 座標（左が正）'),
  latitude: role('position', 'coordinate', 'Latitude', '緯度'),
  longitude: role('position', 'coordinate', 'Longitude', '経度'),
  lead_x: role('position', 'length', 'Lead’s x', '先行車の x 座標'),
  lead_y: role('position', 'length', 'Lead’s y', '先行車の y 座標'),
  lead_latitude: role('position', 'coordinate', 'Lead’s latitude', '先行車の緯度'),
  lead_longitude: role('position', 'coordinate', 'Lead’s longitude', '先行車の経度'),
  steering_angle: role('steering', 'angle', 'Steering-wheel angle (+ left)', 'ハンドル角（左が正）'),
  heading: role('steering', 'angle', 'Heading (+ left)', 'ヨー角（左が正）'),
  yaw_rate: role('steering', 'angularRate', 'Yaw rate (+ left)', 'ヨーレート（左が正）'),
  brake_cue: role('steering', 'plain', 'Cue for an emergency stop', '緊急制動の合図'),
  brake_force_3: role('trailer', 'force', 'Braking force, 3 % slip', '制動力（スリップ率 3 %）'),
  load_3: role('trailer', 'force', 'Load, 3 % slip', '荷重（スリップ率 3 %）'),
  brake_force_10: role('trailer', 'force', 'Braking force, 10 % slip', '制動力（スリップ率 10 %）'),
  load_10: role('trailer', 'force', 'Load, 10 % slip', '荷重（スリップ率 10 %）'),
  brake_force_17: role('trailer', 'force', 'Braking force, 17 % slip', '制動力（スリップ率 17 %）'),
  load_17: role('trailer', 'force', 'Load, 17 % slip', '荷重（スリップ率 17 %）'),
};

export type Role = keyof typeof ROLES;
export const ROLE_NAMES = Object.keys(ROLES) as Role[];
export const roleSchema = z.enum(ROLE_NAMES);

/** Each of these has a channel for every slot of a radar's object list, named as `slotNames` reads them. */
export const isRadarRole = (role: Role): boolean => ROLES[role].group === 'radar';
export const RADAR_ROLES = ROLE_NAMES.filter(isRadarRole);

/** Three ways to say how the lead moves; any one is enough. */
export const LEAD_MOTION_ROLES: Role[] = ['relative_speed', 'closing_speed', 'lead_speed'];
