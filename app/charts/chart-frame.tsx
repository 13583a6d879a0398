import './charts.css';
import { useElementSize } from '@mantine/hooks';
import { useRef, type ReactNode } from 'react';
import { SaveMenu } from '../components/save-menu.tsx';
import { pngOf, svgOf } from './chart-image.ts';
import { useStrings } from './strings.ts';

export interface ChartProps {
  /** Also the chart's accessible name and the name of its saved file. */
  title: string;
  /** One line on how to read it. */
  description?: string;
  /** In pixels. Without it, the chart fills its parent. */
  height?: number;
  /** Shown in place of a chart that has nothing to draw. */
  empty?: string;
  /** Controls beside the title. */
  actions?: ReactNode;
}

export interface Size {
  width: number;
  height: number;
}

interface ChartFrameProps extends ChartProps {
  isEmpty: boolean;
  legend?: ReactNode;
  /** Legend entries that go after the description, where the title's line has no room to spare. */
  keys?: ReactNode;
  tools?: ReactNode;
  children: (size: Size) => ReactNode;
}

const SMALLEST = { width: 100, height: 60 };

export function ChartFrame(props: ChartFrameProps): ReactNode {
  const { title, description, height, isEmpty } = props;
  const t = useStrings();
  const figure = useRef<HTMLElement>(null);
  const { ref: body, width: bodyWidth, height: bodyHeight } = useElementSize<HTMLDivElement>();
  const size = { width: Math.floor(bodyWidth), height: Math.floor(bodyHeight) };
  const drawn = (): HTMLElement => {
    if (!figure.current) throw new Error('The chart is no longer shown.');
    return figure.current;
  };

  return (
    <figure
      ref={figure}
      className="chart filling"
      aria-label={title}
      style={height ? { height, flex: 'none' } : undefined}
    >
      <div className="chart-head">
        <div className="chart-captions row">
          <span className="chart-title" data-caption title={title}>
            {title}
          </span>
          {!isEmpty && props.legend}
        </div>
        <div className="chart-tools row" data-unsaved>
          {props.actions}
          {!isEmpty && props.tools}
          <SaveMenu
            name={title}
            disabled={isEmpty}
            formats={{ svg: () => svgOf(drawn()), png: () => pngOf(drawn()) }}
          />
        </div>
      </div>
      {description && (
        <div className="chart-notes">
          <div className="chart-description" data-caption title={description}>
            {description}
          </div>
          {!isEmpty && props.keys && <div className="chart-notes">{props.keys}</div>}
        </div>
      )}
      <div ref={body} className="chart-body">
        {isEmpty && <div className="chart-empty">{props.empty ?? t('empty')}</div>}
        {!isEmpty && size.width >= SMALLEST.width && size.height >= SMALLEST.height && props.children(size)}
      </div>
    </figure>
  );
}
