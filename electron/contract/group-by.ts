/** Groups in the order of their first items. `Map.groupBy` is missing from the oldest Electron that the tests run in. */
export function groupBy<Item>(items: Iterable<Item>, key: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return [...groups.values()];
}
