import {
  IconChartDots,
  IconChartLine,
  IconClipboardCheck,
  IconFileText,
  IconRoad,
  IconSteeringWheel,
  IconArrowAutofitWidth,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import { BrakingScreen } from '../braking/braking-screen.tsx';
import { FollowingScreen } from '../following/following-screen.tsx';
import { FrictionScreen } from '../friction/friction-screen.tsx';
import { LogsScreen } from '../logs/logs-screen.tsx';
import { RatingsScreen } from '../ratings/ratings-screen.tsx';
import { ReportScreen } from '../report/report-screen.tsx';
import { SteeringScreen } from '../steering/steering-screen.tsx';
import type { ScreenName } from './shell-context.ts';

/** In the sidebar's order. */
export const SCREENS: Record<ScreenName, { icon: Icon; view: ComponentType }> = {
  logs: { icon: IconChartLine, view: LogsScreen },
  braking: { icon: IconChartDots, view: BrakingScreen },
  following: { icon: IconArrowAutofitWidth, view: FollowingScreen },
  friction: { icon: IconRoad, view: FrictionScreen },
  steering: { icon: IconSteeringWheel, view: SteeringScreen },
  ratings: { icon: IconClipboardCheck, view: RatingsScreen },
  report: { icon: IconFileText, view: ReportScreen },
};

export const SCREEN_NAMES = Object.keys(SCREENS) as ScreenName[];
