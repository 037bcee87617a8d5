const UNITS = [
  ['s', 1e9],
  ['ms', 1e6],
  ['µs', 1e3],
] as const;

/** Nanoseconds to three digits in a fitting unit, as in "1.25 ms". */
export function formatTime(nanoseconds: number): string {
  const rounded = Number(nanoseconds.toPrecision(3));
  const [unit, size] = UNITS.find(([, size]) => rounded >= size) ?? ['ns', 1];
  return `${Number((rounded / size).toPrecision(3))} ${unit}`;
}
