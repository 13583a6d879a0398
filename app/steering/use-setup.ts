import { useQueryClient } from '@tanstack/react-query';
import type { SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { callOptions, useCommand } from '../data/index.ts';

/** Saves a change to the project's steering settings. It shows at once, so that the next edit builds on it. */
export function useSetupChange(setup: SteeringSetup): (changed: Partial<SteeringSetup>) => void {
  const client = useQueryClient();
  const save = useCommand('steering.saveSetup');
  return (changed) => {
    const { queryKey } = callOptions('steering.setup', {});
    const next = { ...(client.getQueryData(queryKey) ?? setup), ...changed };
    client.setQueryData(queryKey, next);
    void save.run(next).then((saved) => (saved === undefined ? client.invalidateQueries({ queryKey }) : undefined));
  };
}
