/** What the work gives, or undefined once the time is up or the signal fires. The work itself goes on. */
export function within<Value>(
  ms: number,
  work: Promise<Value> | undefined,
  signal?: AbortSignal,
): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = () => resolve(undefined);
    const timer = setTimeout(giveUp, signal?.aborted ? 0 : Math.max(ms, 0)).unref();
    signal?.addEventListener("abort", giveUp, { once: true });
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
      });
  });
}
