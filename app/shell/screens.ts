import {
  IconArrowAutofitWidth,
  IconChartDots,
  IconChartLine,
  IconClipboardCheck,
  IconFileText,
  IconRoad,
  IconSteeringWheel,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import { words, type Wording } from '../../electron/contract/wording.ts';
import { BrakingScreen } from '../braking/braking-screen.tsx';
import { FollowingScreen } from '../following/following-screen.tsx';
import { FrictionScreen } from '../friction/friction-screen.tsx';
import { LogsScreen } from '../logs/logs-screen.tsx';
import { RatingsScreen } from '../ratings/ratings-screen.tsx';
import { ReportScreen } from '../report/report-screen.tsx';
import { SteeringScreen } from '../steering/steering-screen.tsx';

/** In the sidebar's order. */
export const SCREENS: Record<string, { title: Wording; icon: Icon; view: ComponentType }> = {
  logs: { title: words('Logs', 'ログ'), icon: IconChartLine, view: LogsScreen },
  braking: { title: words('Braking', 'ブレーキ'), icon: IconChartDots, view: BrakingScreen },
  following: { title: words('Following', '追従'), icon: IconArrowAutofitWidth, view: FollowingScreen },
  friction: { title: words('Friction', '路面摩擦'), icon: IconRoad, view: FrictionScreen },
  steering: { title: words('Steering', '操舵'), icon: IconSteeringWheel, view: SteeringScreen },
  ratings: { title: words('Ratings', '主観評価'), icon: IconClipboardCheck, view: RatingsScreen },
  report: { title: words('Report', 'レポート'), icon: IconFileText, view: ReportScreen },
};

export const SCREEN_NAMES = Object.keys(SCREENS);
