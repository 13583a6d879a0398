import { useEffect, useEffectEvent } from 'react';
import type { ServiceEvent } from '../../electron/contract/messages.ts';
import { bridge } from '../bridge/index.ts';

export function useServiceEvent(listener: (event: ServiceEvent) => void): void {
  const onEvent = useEffectEvent(listener);
  useEffect(() => bridge.subscribe((event) => onEvent(event)), []);
}
