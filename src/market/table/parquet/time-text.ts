/** Times, counted in nanoseconds, as pandas writes them. */

const NANOS_PER_SECOND = 1_000_000_000n;
export const NANOS_PER_DAY = 86_400n * NANOS_PER_SECOND;

/** Zones have changed their clocks only on a quarter of an hour. */
const STEADY_SECONDS = 900;

const remainder = (value: bigint, unit: bigint): bigint => ((value % unit) + unit) % unit;
const wholeSeconds = (nanos: bigint): number =>
  Number((nanos - remainder(nanos, NANOS_PER_SECOND)) / NANOS_PER_SECOND);
const isoParts = (nanos: bigint): string[] =>
  new Date(1000 * wholeSeconds(nanos)).toISOString().split(/[T.]/);

export const dateText = (nanos: bigint): string => isoParts(nanos)[0];

export function clockText(nanos: bigint): string {
  const fraction = String(remainder(nanos, NANOS_PER_SECOND)).padStart(9, '0');
  return isoParts(nanos)[1] + `.${fraction}`.replace(/\.?0*$/, '');
}

export const momentText = (nanos: bigint): string => `${dateText(nanos)} ${clockText(nanos)}`;

export function durationText(nanos: bigint): string {
  const rest = remainder(nanos, NANOS_PER_DAY);
  const days = `${(nanos - rest) / NANOS_PER_DAY} days`;
  return rest === 0n ? days : `${days} ${clockText(rest)}`;
}

/** A zone's offset from UTC at a time in seconds, as in -05:00. */
function offsetsIn(zone: string): (seconds: number) => string {
  const fixed = /^(?:UTC)?([+-]\d\d):?(\d\d)$/.exec(zone);
  if (fixed) return () => `${fixed[1]}:${fixed[2]}`;
  const timeZone = zone.replace(/^dateutil\/(.*zoneinfo\/)?/, '');
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new Error(`its time zone ${JSON.stringify(zone)} is unknown`);
  }
  const known = new Map<number, string>();
  return (seconds) => {
    const span = Math.floor(seconds / STEADY_SECONDS);
    const offset = known.get(span) ?? /GMT(.\d\d:\d\d)/.exec(format.format(1000 * seconds))?.[1];
    known.set(span, offset ?? '+00:00');
    return offset ?? '+00:00';
  };
}

/** By the zone's own clock, since midnight in Tokyo is the day before in UTC. */
export function zonedWriter(zone: string): (nanos: bigint) => string {
  const offsetAt = offsetsIn(zone);
  return (nanos) => {
    const offset = offsetAt(wholeSeconds(nanos));
    const minutes = 60 * Number(offset.slice(0, 3)) + Number(offset[0] + offset.slice(4));
    return momentText(nanos + BigInt(60 * minutes) * NANOS_PER_SECOND) + offset;
  };
}
