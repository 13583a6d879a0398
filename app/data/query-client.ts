import { QueryClient, type Query } from '@tanstack/react-query';
import type { Topic } from '../../electron/contract/call.ts';
import { calls, type CallName } from '../../electron/contract/index.ts';
import { bridge } from '../bridge/index.ts';

/** An answer holds until the service says that what it read has changed. The laptop being offline is no reason to wait. */
export const queryClient = new QueryClient({
  defaultOptions: { queries: { staleTime: Infinity, gcTime: 60_000, retry: false, networkMode: 'always' } },
});

async function refresh(topics: Topic[]): Promise<void> {
  const predicate = ({ queryKey }: Query): boolean =>
    calls[queryKey[0] as CallName].reads.some((topic) => topics.includes(topic));
  // An answer that is kept for a closed screen would show for a moment when it opens, out of date.
  queryClient.removeQueries({ predicate, type: 'inactive' });
  // A first fetch is not restarted by invalidation, and may have read the project before the change.
  await queryClient.cancelQueries({ predicate });
  await queryClient.invalidateQueries({ predicate });
}

bridge.subscribe((event) => {
  if (event.type !== 'changed') return;
  void (event.topics.includes('project') ? queryClient.resetQueries() : refresh(event.topics));
});
