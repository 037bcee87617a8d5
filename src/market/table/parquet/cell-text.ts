/** A column's stored values as text, unrounded. */
import type { SchemaElement } from 'hyparquet';
import {
  clockText,
  dateText,
  durationText,
  momentText,
  NANOS_PER_DAY,
  zonedWriter,
} from './time-text.js';
import type { ColumnNote } from './writers-notes.js';

export type CellWriter = (value: unknown) => string;

const NANOS_PER: Readonly<Record<string, bigint>> = {
  MILLIS: 1_000_000n,
  MICROS: 1000n,
  NANOS: 1n,
};

/** How fastparquet stores a missing time. */
const NOT_A_TIME = -(2n ** 63n);
const SINGLE_DIGITS = 9;

/** The same column without the types that hyparquet would round: decimals and times. */
export function asStored(element: SchemaElement): SchemaElement {
  const isRounded = /^(DECIMAL|DATE|TIME)/.test(kindOf(element));
  return isRounded ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}

const kindOf = ({
  logical_type: logical,
  converted_type: converted,
  type,
}: SchemaElement): string =>
  type === 'INT96' ? 'TIMESTAMP' : (logical?.type ?? converted ?? type ?? '').replace(/_M.*S$/, '');

function nanosPerTick({ logical_type: logical, converted_type: converted }: SchemaElement): bigint {
  const unit = logical && 'unit' in logical ? logical.unit : converted?.split('_')[1];
  return NANOS_PER[unit ?? 'NANOS'];
}

function plainText(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value instanceof Uint8Array) return Buffer.from(value).toString().replaceAll('\0', '');
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part));
}

/** The fewest digits that give the value back: 0.2, which widened is 0.20000000298. */
function singleText(value: number): string {
  for (let digits = 1; digits <= SINGLE_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return '';
}

function decimalText(value: Uint8Array | bigint | number, scale: number): string {
  const whole =
    value instanceof Uint8Array
      ? BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString('hex')}`))
      : BigInt(value);
  const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, '0');
  const fraction = scale > 0 ? `.${digits.slice(-scale)}` : '';
  return `${whole < 0n ? '-' : ''}${digits.slice(0, digits.length - scale)}${fraction}`;
}

function periodWriter(name: string, period: string): (count: bigint) => string {
  if (period === 'D') return (days) => dateText(days * NANOS_PER_DAY);
  if (period === 'M')
    return (months) => new Date(Date.UTC(1970, Number(months))).toJSON().slice(0, 7);
  throw new Error(`column ${JSON.stringify(name)} holds periods of ${period}; store dates`);
}

/** `values` reads the whole column, which is needed only to tell dates from times. */
async function ticksWriter(
  element: SchemaElement,
  note: ColumnNote,
  values: () => Promise<unknown[]>,
): Promise<((ticks: bigint) => string) | undefined> {
  const { logical_type: logical } = element;
  const kind = kindOf(element);
  const scaled =
    (write: (nanos: bigint) => string, unit = nanosPerTick(element)) =>
    (ticks: bigint): string =>
      write(ticks * unit);
  if (note.period) return periodWriter(element.name, note.period);
  if (note.nanosPerTick) return scaled(durationText, note.nanosPerTick);
  if (kind === 'DATE') return scaled(dateText, NANOS_PER_DAY);
  if (kind === 'TIME') return scaled(clockText);
  if (kind !== 'TIMESTAMP') return undefined;
  const isUtc = logical?.type === 'TIMESTAMP' && logical.isAdjustedToUTC;
  if (note.zone || isUtc) return scaled(zonedWriter(note.zone ?? 'UTC'));
  const ticksPerDay = NANOS_PER_DAY / nanosPerTick(element);
  const hasClock = (ticks: unknown): boolean =>
    typeof ticks === 'bigint' && ticks !== NOT_A_TIME && ticks % ticksPerDay !== 0n;
  return scaled((await values()).some(hasClock) ? momentText : dateText);
}

export async function cellWriter(
  element: SchemaElement,
  note: ColumnNote,
  values: () => Promise<unknown[]>,
): Promise<CellWriter> {
  const { logical_type: logical } = element;
  const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
  const ofTicks = await ticksWriter(element, note, values);
  const kind = kindOf(element);
  return (value) => {
    if (value === null || value === undefined) return '';
    if (ofTicks) return value === NOT_A_TIME ? '' : ofTicks(BigInt(value as bigint));
    if (kind === 'DECIMAL') return decimalText(value as bigint, scale);
    return kind === 'FLOAT' ? singleText(value as number) : plainText(value);
  };
}
