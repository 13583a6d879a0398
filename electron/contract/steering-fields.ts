import { KMH, METRES, type Setting } from './setting.ts';
import { TERMS } from './terms.ts';
import { words } from './wording.ts';

export const DEGREES = 180 / Math.PI;

const MOMENT = { unit: 's', step: 0.05 };
const SPEED = { ...KMH, step: 5 };
const FRICTION = { step: 0.05 };
const DECELERATION = { unit: 'm/s²', step: 0.5 };
const STIFFNESS = { unit: 'kN/rad', step: 5, factor: 0.001 };

/** A name means the same in every group of the steering settings, and in the vehicle's. */
export const STEERING_FIELDS = {
  speed: { label: TERMS.speed, ...SPEED },
  friction: { label: words('Friction μ', '摩擦係数 μ'), ...FRICTION },
  width: { label: words('Width', '幅'), ...METRES },
  length: { label: words('Length', '長さ'), unit: 'm' },
  ordinaryPreview: { label: words('Ordinary preview', '一般の予測時間'), ...MOMENT },
  expertPreview: { label: words('Expert preview', '熟練者の予測時間'), ...MOMENT },
  distance: { label: words('Distance to it', '障害物までの距離'), unit: 'm' },
  reach: { label: words('Past lane centre', '車線中央から張出し'), ...METRES },
  margin: { label: words('Room aimed for', '目標の側方間隔'), ...METRES },
  returnLength: { label: words('Way back', '復帰の距離'), unit: 'm' },
  previewTime: { label: words('Preview time', '予測時間'), ...MOMENT },
  steeringReactionTime: { label: words('Steering reaction', '操舵反応時間'), ...MOMENT },
  brakeDeadTime: { label: words('Brake dead time', '制動むだ時間'), ...MOMENT },
  secondBrakeDeadTime: { label: words('B brakes after', 'B の制動むだ時間'), ...MOMENT },
  brakeLag: { label: words('Brake lag', '制動時定数'), ...MOMENT },
  maxDeceleration: { label: words('Full braking', '最大減速度'), ...DECELERATION },
  maxSteeringRate: { label: words('Fastest steering', '最大操舵速度'), unit: '°/s', step: 50, factor: DEGREES },
  radius: { label: words('Radius', '半径'), unit: 'm' },
  roadHalfWidth: { label: words('Half road width', '道幅の半分'), ...METRES },
  patchFriction: { label: words('Patch μ', '低 μ 路の μ'), ...FRICTION },
  patchDuration: { label: words('Time on the patch', '低 μ 路の通過時間'), ...MOMENT },
  emergencyPreview: { label: words('From the patch on', '低 μ 路以降'), ...MOMENT },
  mass: { label: words('Mass', '質量'), unit: 'kg', step: 50 },
  yawInertia: { label: words('Yaw inertia', 'ヨー慣性モーメント'), unit: 'kg·m²', step: 100 },
  frontAxle: { label: words('Centre to front axle', '重心から前軸'), ...METRES },
  rearAxle: { label: words('Centre to rear axle', '重心から後軸'), ...METRES },
  frontStiffness: { label: words('Front cornering stiffness', '前軸コーナリングパワー'), ...STIFFNESS },
  rearStiffness: { label: words('Rear cornering stiffness', '後軸コーナリングパワー'), ...STIFFNESS },
  steeringRatio: { label: words('Steering ratio', 'ステアリングギア比'), step: 0.5 },
  maxSteeringAngle: { label: words('Steering lock', '最大ハンドル角'), unit: '°', step: 10, factor: DEGREES },
  yawLag: { label: words('Yaw lag T', 'ヨー時定数 T'), ...MOMENT },
  horizon: { label: words('Horizon tn', '評価時間 tn'), ...MOMENT },
  deadTime: { label: words('Dead time', 'むだ時間'), ...MOMENT },
  effort: { label: words('Cost of steering R', '操舵の重み R'), step: 0.005 },
  tunedFrom: { label: words('tn grows below', 'tn 一定の下限速度'), ...SPEED },
  tunedTo: { label: words('tn grows above', 'tn 一定の上限速度'), ...SPEED },
  emergencyDeceleration: { label: words('An emergency stop reaches', '緊急制動とみなす減速度'), ...DECELERATION },
} satisfies Record<string, Setting>;
