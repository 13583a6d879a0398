// Objects made from a list of their keys, in that order.

export const recordOf = <Key extends string, Value>(keys: readonly Key[], make: (key: Key, index: number) => Value) =>
  Object.fromEntries(keys.map((key, index) => [key, make(key, index)])) as Record<Key, Value>;

export const pick = <From, Key extends keyof From & string>(from: From, ...keys: Key[]) =>
  recordOf(keys, (key) => from[key]) as Pick<From, Key>;

/** For each key, the list of every row's value. */
export const listsOf = <Key extends string>(rows: readonly Record<NoInfer<Key>, number>[], ...keys: Key[]) =>
  recordOf(keys, (key) => rows.map((row) => row[key]));
