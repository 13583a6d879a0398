const INTERVAL_MS = 100;

/** Passes on the first call, and then one in every tenth of a second: often enough for a progress bar. */
export function throttled<Value>(send: (value: Value) => void): (value: Value) => void {
  let last = -Infinity;
  return (value) => {
    const now = performance.now();
    if (now - last < INTERVAL_MS) return;
    last = now;
    send(value);
  };
}
