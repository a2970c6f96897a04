/** To the millisecond, so that sums of decimals compare as they read. */
export function roundSeconds(seconds: number): number {
  return Math.round(seconds * 1000) / 1000;
}
