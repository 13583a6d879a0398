import { expect, test } from 'vitest';
import { calls } from '../../contract/index.ts';
import { findCall } from './index.ts';

test('every call of the contract has a handler, and no other name has', async () => {
  for (const [name, spec] of Object.entries(calls))
    expect(await findCall(name), name).toEqual({ spec, handle: expect.any(Function) });
  expect(await findCall('constructor')).toBeUndefined();
});
