/** `larger`, with `values` copied to its start: how a buffer grows. */
export function startingWith<Numbers extends { set(values: Numbers): void }>(
  values: Numbers,
  larger: Numbers,
): Numbers {
  larger.set(values);
  return larger;
}
