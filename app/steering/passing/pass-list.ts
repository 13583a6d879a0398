import type { IdentifiedPass } from '../../../electron/contract/passing.ts';

export const passId = ({ runId, number }: IdentifiedPass): string => `${runId} ${number}`;

export const isUnusual = ({ unusual }: IdentifiedPass): boolean => unusual !== null && unusual.length > 0;
