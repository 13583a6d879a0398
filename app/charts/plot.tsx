import { useState, type ReactNode } from 'react';
import { ChartFrame, type ChartProps } from './chart-frame.tsx';
import { ColorScaleEntry, SeriesEntry, type ColorScale } from './legend.tsx';
import { PlotBody, type PlotContent, type View } from './plot-body.tsx';
import { withColors } from './read-series.ts';
import { hasData } from './scales.ts';
import { ZoomReset } from './zoom-reset.tsx';

interface PlotProps extends ChartProps, PlotContent {
  /** Explains marks coloured with `rampColor`. */
  colorScale?: ColorScale;
}

export function Plot(props: PlotProps): ReactNode {
  const { title, description, height, empty, actions, colorScale, x, y } = props;
  const axes = [x.label, x.scale, y.label, y.scale].join();
  const [zoom, setZoom] = useState<{ axes: string; view: View | null }>({ axes, view: null });
  const view = zoom.axes === axes ? zoom.view : null;
  const setView = (next: View | null): void => setZoom({ axes, view: next });

  const series = withColors(props.series);
  const named = series.filter((one) => one.legend ?? series.length > 1);
  const drawsItself = Boolean((props.children ?? props.underlay) && x.domain && y.domain);

  return (
    <ChartFrame
      {...{ title, description, height, empty, actions }}
      isEmpty={!drawsItself && !hasData(series)}
      tools={props.zoomable && <ZoomReset zoomed={view !== null} onReset={() => setView(null)} />}
      legend={
        <>
          {named.map((one, index) => (
            <SeriesEntry key={index} series={one} />
          ))}
          {colorScale && <ColorScaleEntry {...colorScale} />}
        </>
      }
    >
      {(size) => <PlotBody {...props} {...size} series={series} view={view} onViewChange={setView} />}
    </ChartFrame>
  );
}
