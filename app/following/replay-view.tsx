import { useMemo, type ReactNode } from 'react';
import type { FollowingReplay, FollowingSettings } from '../../electron/contract/following.ts';
import { formatNumber, kmh } from '../i18n/index.ts';
import { COLORS } from '../theme/index.ts';
import { Displays } from './displays.tsx';
import { useStrings } from './strings.ts';

const WIDTH = 498;
const MARGIN = 34;
const LANE = { top: 22, height: 36 };
/** Lane marks repeat at this distance, and cars are drawn this long and wide, in m. */
const MARK_PITCH = 10;
const CAR = { length: 4.5, width: 1.8 };

const CAR_NAMES = ['own', 'lead', 'twoAhead'] as const;

type Frames = (number | null)[];

function runningSum(values: Frames, step: number): number[] {
  let sum = 0;
  return values.map((value) => (sum += (value ?? 0) * step));
}

interface ReplayViewProps {
  frames: FollowingReplay;
  settings: FollowingSettings;
  time: number;
}

/** The cars from above, travelling with the subject, over the two displays that its driver could be shown. */
export function ReplayView({ frames, settings, time }: ReplayViewProps): ReactNode {
  const t = useStrings();
  const { band, carLength } = settings;
  const { driven, flow, scale } = useMemo(() => {
    const spans = frames.gap
      .flatMap((gap, i) => (gap === null ? [] : gap + (frames.leadGap[i] ?? 0)))
      .sort((a, b) => a - b);
    // The few widest moments may run off the edge, so that the usual ones are large enough to read.
    const span = spans[Math.floor(0.9 * spans.length)] ?? 30;
    return {
      driven: runningSum(frames.ownSpeed, frames.step),
      flow: runningSum(
        frames.deltaPre3.map((delta) =>
          delta !== null && Math.abs(delta) > band ? Math.max(-1, Math.min(1, delta)) : 0,
        ),
        frames.step,
      ),
      scale: Math.min(10, (WIDTH - 2 * MARGIN) / (Math.max(0, span) + carLength + 2 * CAR.length)),
    };
  }, [frames, band, carLength]);

  const place = Math.max(0, Math.min((time - frames.start) / frames.step, frames.gap.length - 1));
  const at = (values: Frames): number | null => {
    const [before = null, after = null] = [values[Math.floor(place)], values[Math.ceil(place)]];
    return before === null || after === null ? null : before + (after - before) * (place % 1);
  };
  const [gap, leadGap] = [at(frames.gap), at(frames.leadGap)];
  const x = (metres: number): number => MARGIN + (metres + CAR.length) * scale;
  const cars = [
    { rear: -CAR.length, length: CAR.length, speed: at(frames.ownSpeed), gap: null },
    ...(gap === null ? [] : [{ rear: gap, length: carLength, speed: at(frames.leadSpeed), gap }]),
    ...(gap === null || leadGap === null
      ? []
      : [{ rear: gap + carLength + leadGap, length: CAR.length, speed: at(frames.firstSpeed), gap: leadGap }]),
  ];
  const middle = LANE.top + LANE.height / 2;
  const carWidth = Math.max(10, CAR.width * scale);
  return (
    <>
      <svg className="following-road" viewBox={`0 0 ${WIDTH} 80`} role="img" aria-label={t('fromAbove')}>
        <rect y={LANE.top} width={WIDTH} height={LANE.height} fill={COLORS.grid} />
        <path
          d={`M0 ${LANE.top}H${WIDTH}M0 ${LANE.top + LANE.height}H${WIDTH}`}
          stroke={COLORS.muted}
          strokeDasharray={(MARK_PITCH / 2) * scale}
          strokeDashoffset={((at(driven) ?? 0) % MARK_PITCH) * scale}
        />
        {cars.map((car, index) => {
          const centre = Math.min(x(car.rear + car.length / 2), WIDTH - MARGIN);
          return (
            <g key={index}>
              <rect
                x={x(car.rear)}
                y={middle - carWidth / 2}
                width={car.length * scale}
                height={carWidth}
                rx={3}
                fill={index === 0 ? COLORS.accent : COLORS.muted}
              />
              <text x={centre} y={14}>
                {t(CAR_NAMES[index])}
              </text>
              <text x={centre} y={74}>{`${formatNumber(kmh(car.speed), 0)} km/h`}</text>
              {car.gap !== null && (
                <text
                  x={Math.min(x(car.rear - car.gap / 2), WIDTH - MARGIN)}
                  y={middle + 4}
                  // A short gap's label lies over the cars.
                  stroke={COLORS.grid}
                  strokeWidth={4}
                  strokeLinejoin="round"
                  paintOrder="stroke"
                >{`${formatNumber(car.gap, 1)} m`}</text>
              )}
            </g>
          );
        })}
      </svg>
      <Displays delta={at(frames.deltaPre3)} band={band} flow={at(flow) ?? 0} />
    </>
  );
}
