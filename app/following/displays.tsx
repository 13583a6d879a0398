import { useId, type ReactNode } from 'react';
import { Stat } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';

const ADVICE_COLORS = { brake: COLORS.danger, accelerate: COLORS.good, hold: COLORS.muted, noAdvice: COLORS.muted };
const ARROW_PITCH = 14;
/** Pixels that the arrows travel in a second at ΔPRE3 = 1/s. */
const ARROW_PACE = 110;
/** The bar's half-height in pixels, which it reaches at ΔPRE3 = ±1/s. */
const BAR_REACH = 44;

interface DisplaysProps {
  /** ΔPRE3, in 1/s. */
  delta: number | null;
  band: number;
  /** The integral of ΔPRE3 outside the band, which says how far the arrows have moved down. */
  flow: number;
}

/** Arrows on the lead car's rear (green up, red down), and the bar in the car (red up, green down). */
export function Displays({ delta, band, flow }: DisplaysProps): ReactNode {
  const t = useStrings();
  const panelId = useId();
  const advice = delta === null ? 'noAdvice' : delta > band ? 'brake' : delta < -band ? 'accelerate' : 'hold';
  const color = ADVICE_COLORS[advice];
  const tip = { brake: 8, accelerate: -8, hold: 0, noAdvice: 0 }[advice];
  const shift = (((flow * ARROW_PACE) % ARROW_PITCH) + ARROW_PITCH) % ARROW_PITCH;
  const bar = BAR_REACH * Math.max(-1, Math.min(1, delta ?? 0));
  return (
    <div className="following-displays">
      <figure>
        <svg width={150} height={96} role="img" aria-label={`${t('onLead')}: ${t(advice)}`}>
          <path
            d="M14 86V50L30 8H120L136 50V86ZM24 86v8h18v-8M108 86v8h18v-8M20 58h18M112 58h18"
            fill="none"
            stroke={COLORS.muted}
            strokeWidth={1.5}
            strokeLinejoin="round"
          />
          <clipPath id={panelId}>
            <rect x={48} y={18} width={54} height={60} rx={4} />
          </clipPath>
          <g clipPath={`url(#${panelId})`}>
            <rect x={48} y={18} width={54} height={60} fill={COLORS.grid} />
            {delta !== null &&
              [0, 1, 2, 3, 4, 5].map((row) => (
                <path
                  key={row}
                  d={`M57 ${4 + row * ARROW_PITCH + shift}l18 ${tip}l18 ${-tip}`}
                  fill="none"
                  stroke={color}
                  strokeWidth={4}
                  strokeLinecap="round"
                  strokeLinejoin="round"
                />
              ))}
          </g>
        </svg>
        <figcaption>{t('onLead')}</figcaption>
      </figure>
      <figure>
        <svg width={90} height={96} role="img" aria-label={`${t('inCar')}: ${t(advice)}`}>
          <rect x={27} y={48 - BAR_REACH} width={36} height={2 * BAR_REACH} rx={3} fill={COLORS.grid} />
          <rect x={27} y={48 - Math.max(bar, 0)} width={36} height={Math.abs(bar)} fill={color} />
          <path d="M21 48h48" stroke={COLORS.ink} />
        </svg>
        <figcaption>{t('inCar')}</figcaption>
      </figure>
      <Stat
        label={`ΔPRE3 ${formatNumber(delta, 2, { signed: true })} 1/s`}
        value={<span style={{ color }}>{t(advice)}</span>}
        explanation={t('deltaMeans')}
      />
    </div>
  );
}
