import type { CarRole, DrawnEstimate, SignalWindow } from '../../electron/contract/viewer.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { useCall, type CallResult } from '../data/index.ts';

interface Estimates {
  of: (role: CarRole | undefined) => DrawnEstimate | undefined;
  /** Why something is not drawn. */
  obstacles: Wording[];
  /** The estimating itself, which a long run takes seconds over. */
  estimating: CallResult<unknown>;
  /** The motion was estimated, and holds none of the roles. */
  isEmpty: boolean;
}

/** The motion estimate of some roles over the range in view. Without roles, nothing is estimated. */
export function useEstimates(roles: CarRole[], view: Omit<SignalWindow, 'channels'> & { columns: number }): Estimates {
  const estimating = useCall('viewer.estimate', roles.length > 0 ? { runId: view.runId } : null);
  const drawn = useCall('viewer.drawEstimates', estimating.data ? { ...view, roles } : null, { keepPrevious: true });
  const failure = estimating.failure ?? drawn.failure;
  return {
    of: (wanted) => drawn.data?.find(({ follower, role }) => follower === wanted?.follower && role === wanted.role),
    obstacles: failure ? [failure.wording] : (estimating.data?.obstacles ?? []),
    estimating,
    isEmpty: roles.length === 0 || (!drawn.loading && drawn.data?.length === 0),
  };
}
