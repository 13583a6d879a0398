import type { PerTyre } from '../../contract/friction-model.ts';

export function eachTyre<Value>(valueOf: (tyre: number) => Value): PerTyre<Value> {
  return [valueOf(0), valueOf(1), valueOf(2)];
}
