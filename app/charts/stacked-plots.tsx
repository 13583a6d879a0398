import { useDebouncedCallback } from '@mantine/hooks';
import { IconEraser } from '@tabler/icons-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { IconButton } from '../components/index.ts';
import { ChartFrame, type ChartProps, type Size } from './chart-frame.tsx';
import { SeriesEntry } from './legend.tsx';
import { axisTitle, createScales, extentOf, hasData, keptWithin, readoutDigits } from './scales.ts';
import { CursorContext, NO_CURSORS } from './stack-cursors.ts';
import { CAPTION_PX, CursorValues, PANEL_GAP_PX, StackPanel, X_AXIS_PX, type StackedPanel } from './stack-panel.tsx';
import { StackSurface } from './stack-surface.tsx';
import { useStrings } from './strings.ts';
import type { Axis, BandKey, Range, Reference, XBand } from './types.ts';
import { ZoomReset } from './zoom-reset.tsx';

export interface StackedPlotsProps extends ChartProps {
  /** Its `domain` is the whole extent. Give one where zooming refetches the series. */
  x: Axis;
  panels: readonly StackedPanel[];
  xBands?: readonly XBand[];
  /** What the bands' colours and shapes stand for. It follows the description. */
  bandKeys?: readonly BandKey[];
  /** Vertical lines through every panel. */
  references?: readonly Reference[];
  /** Where the cursor rests while the pointer is elsewhere, such as a replay's time. */
  cursor?: number | null;
  onPlotClick?: (x: number) => void;
  /** Clicks place the A and B cursors. */
  measure?: boolean;
  /** Implied by `onRangeChange`. */
  zoomable?: boolean;
  /** Controls the visible range; null is the whole extent. */
  range?: Range | null;
  /** Called once a zoom or pan pauses, and whenever the plotting area's width is first known or changes. */
  onRangeChange?: (range: Range | null, widthPx: number) => void;
  /** Below this height in pixels, the stack scrolls. */
  minPanelHeight?: number;
}

const LEFT_PX = 54;
const RIGHT_PX = 14;
const SCROLLBAR_PX = 16;
const SETTLE_MS = 80;

function WidthReport({ width, onChange }: { width: number; onChange: (width: number) => void }): null {
  const report = useEffectEvent(onChange);
  useEffect(() => {
    const timer = setTimeout(() => report(width), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [width]);
  return null;
}

function layOut(size: Size, panels: readonly StackedPanel[], minPanelHeight: number) {
  const fixed = panels.flatMap(({ height }) => (height === undefined ? [] : height + CAPTION_PX + PANEL_GAP_PX));
  const room = fixed.reduce((left, height) => left - height, size.height - X_AXIS_PX + PANEL_GAP_PX);
  const share = Math.floor(room / Math.max(panels.length - fixed.length, 1));
  const scrolls = share < minPanelHeight;
  const width = size.width - (scrolls ? SCROLLBAR_PX : 0);
  return {
    scrolls,
    width,
    across: { left: LEFT_PX, width: width - LEFT_PX - RIGHT_PX },
    areaHeight: Math.max(share, minPanelHeight) - CAPTION_PX - PANEL_GAP_PX,
  };
}

export function StackedPlots(props: StackedPlotsProps): ReactNode {
  const { title, description, height, empty, actions, x, panels, xBands = [], references = [], onRangeChange } = props;
  const t = useStrings();
  const allSeries = panels.flatMap(({ series }) => series);
  const whole = x.domain && x.domain[0] < x.domain[1] ? x.domain : extentOf(allSeries, 'x', x);
  const zoomable = props.zoomable ?? onRangeChange !== undefined;

  const [hovered, setHovered] = useState<number | null>(null);
  const [cursors, setCursors] = useState(NO_CURSORS);
  const [ownRange, setOwnRange] = useState<Range | null>(null);
  const [moving, setMoving] = useState<{ range: Range | null } | null>(null);
  const [widthPx, setWidthPx] = useState(0);

  // A zoom and its cursors mean nothing on another axis or another log.
  const subject = [x.unit, ...whole].join();
  const [shownSubject, setShownSubject] = useState(subject);
  if (subject !== shownSubject) {
    setShownSubject(subject);
    setOwnRange(null);
    setCursors(NO_CURSORS);
  }

  const settledRange = props.range === undefined ? ownRange : props.range;
  const range = moving ? moving.range : settledRange;
  const xDomain = range ?? whole;
  const xDigits = Math.max(readoutDigits(x, xDomain), range ? readoutDigits({ label: '' }, range) : 0);
  const settle = useDebouncedCallback((next: Range | null) => {
    setOwnRange(next);
    setMoving(null);
    onRangeChange?.(next, widthPx);
  }, SETTLE_MS);
  const view = (asked: Range | null): void => {
    const next = asked && keptWithin(asked, whole);
    setMoving({ range: next });
    settle(next);
  };

  function draw(size: Size): ReactNode {
    const { scrolls, ...layout } = layOut(size, panels, props.minPanelHeight ?? 64);
    const unlabelled = <Mark extends { label?: string }>(marks: readonly Mark[]): Mark[] =>
      marks.map((mark) => ({ ...mark, label: undefined }));
    return (
      <StackSurface
        scales={createScales(x, { label: '' }, xDomain, [0, 1], { ...layout.across, top: 0, height: size.height })}
        onHover={setHovered}
        onClick={props.onPlotClick}
        onMeasure={props.measure ? setCursors : undefined}
        onView={zoomable ? view : undefined}
      >
        <WidthReport
          width={layout.across.width}
          onChange={(width) => {
            setWidthPx(width);
            onRangeChange?.(range, width);
          }}
        />
        {panels.map((panel, index) => (
          <StackPanel
            key={index}
            {...{ ...layout, panel, x, xDomain }}
            areaHeight={panel.height ?? layout.areaHeight}
            xBands={index === 0 ? xBands : unlabelled(xBands)}
            references={index === 0 ? references : unlabelled(references)}
            showXAxis={scrolls || index === panels.length - 1}
          />
        ))}
      </StackSurface>
    );
  }

  return (
    <CursorContext value={{ ...(props.measure ? cursors : NO_CURSORS), at: hovered ?? props.cursor ?? null }}>
      <ChartFrame
        {...{ title, description, height, empty, actions }}
        isEmpty={panels.length === 0 || (!onRangeChange && !hasData(allSeries))}
        legend={
          <span className="chart-legend-entry">
            <span data-caption>{axisTitle(x)}</span>
            <CursorValues read={(at) => at} digits={props.measure ? xDigits + 1 : xDigits} />
          </span>
        }
        keys={props.bandKeys?.map((key) => (
          <SeriesEntry key={key.name} series={{ ...key, kind: 'points', points: [] }} />
        ))}
        tools={
          <>
            {props.measure && (
              <IconButton
                label={t('clearCursors')}
                icon={IconEraser}
                disabled={cursors.a === null}
                onClick={() => setCursors(NO_CURSORS)}
              />
            )}
            {zoomable && <ZoomReset zoomed={range !== null} onReset={() => view(null)} />}
          </>
        }
      >
        {draw}
      </ChartFrame>
    </CursorContext>
  );
}
