import { useId, type ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, LabelList, XAxis, YAxis } from 'recharts';
import { COLORS, seriesColor } from '../theme/colors.ts';
import { AXIS_STYLE, HALO, shortened, TITLE_STYLE } from './axis-style.ts';
import { ChartFrame, type ChartProps } from './chart-frame.tsx';
import { LegendEntry } from './legend.tsx';
import { niceDomain, ticksOf } from './scales.ts';

interface BarCountsProps extends ChartProps {
  categories: readonly string[];
  /** Each has one count per category. */
  series: readonly { name: string; counts: readonly number[]; color?: string }[];
  yLabel: string;
}

/** Textures that tell the series apart without colour. */
const HATCHES = ['', 'M-1,1l2,-2M0,6L6,0M5,7l2,-2', 'M0,3h6', 'M-1,5l2,2M0,0L6,6M5,-1l2,2', 'M3,0v6', 'M0,3h6M3,0v6'];
const Y_AXIS_PX = 46;

export function BarCounts({ categories, series, yLabel, ...frame }: BarCountsProps): ReactNode {
  const id = useId();
  const rows = categories.map((_, place) => ({ place, counts: series.map(({ counts }) => counts[place] ?? 0) }));
  const tallest = Math.max(0, ...rows.flatMap(({ counts }) => counts));
  const yAxis = { label: yLabel };
  const domain = niceDomain([0, tallest], yAxis);
  const fillOf = (index: number): string => `url(#${id}-${index})`;

  const legend = series.map(({ name, color }, index) => (
    <LegendEntry
      key={index}
      name={name}
      swatch={
        <>
          <pattern id={`${id}-${index}`} width={6} height={6} patternUnits="userSpaceOnUse">
            <rect width={6} height={6} fill={color ?? seriesColor(index)} />
            <path d={HATCHES[index % HATCHES.length]} stroke={COLORS.surface} strokeOpacity={0.4} />
          </pattern>
          <rect x={4} width={12} height={12} rx={2} fill={fillOf(index)} />
        </>
      }
    />
  ));
  const spoken = rows.map(
    ({ place, counts }) => `${categories[place]}: ${series.map(({ name }, i) => `${name} ${counts[i]}`).join(', ')}`,
  );

  return (
    <ChartFrame {...frame} isEmpty={tallest === 0} legend={legend}>
      {({ width, height }) => (
        <div className="chart-layer" role="img" aria-label={spoken.join('; ')}>
          <BarChart
            {...{ width, height }}
            data={rows}
            margin={{ top: 16, right: 8, bottom: 0, left: 0 }}
            barGap={2}
            barCategoryGap="16%"
            accessibilityLayer={false}
          >
            <CartesianGrid stroke={COLORS.grid} vertical={false} syncWithTicks />
            <XAxis
              {...AXIS_STYLE}
              dataKey="place"
              height={22}
              tickFormatter={(place: number) => shortened(categories[place] ?? '', (width - Y_AXIS_PX) / rows.length)}
            />
            <YAxis
              {...AXIS_STYLE}
              width={Y_AXIS_PX}
              domain={[...domain]}
              ticks={ticksOf(yAxis, domain, Math.floor(height / 45))
                .map(({ value }) => value)
                .filter(Number.isInteger)}
            />
            {series.map((_, index) => (
              <Bar
                key={index}
                dataKey={(row: (typeof rows)[number]) => row.counts[index]}
                fill={fillOf(index)}
                maxBarSize={56}
                isAnimationActive={false}
              >
                <LabelList
                  {...HALO}
                  valueAccessor={(_entry, place) => rows[place]?.counts[index] || ''}
                  position="top"
                  offset={3}
                  fill={COLORS.ink}
                  fontSize={11}
                  fontWeight={600}
                />
              </Bar>
            ))}
            <text {...TITLE_STYLE} transform={`translate(11,${height / 2 - 8}) rotate(-90)`}>
              {yAxis.label}
            </text>
          </BarChart>
        </div>
      )}
    </ChartFrame>
  );
}
