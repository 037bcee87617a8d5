/** What code returns beside its answer, so that a pass is not taken to cover that. */
import type { Returned } from '../code.js';
import type { Declaration } from '../declaration.js';
import {
  fieldsOf,
  GREEK_WORDS,
  GREEKS_BY_TYPE,
  isRecord,
  plainName,
  unwrap,
} from '../read-value.js';

const LIKE_GREEKS = [...GREEK_WORDS, ...GREEKS_BY_TYPE.map(plainName)];

const valueOf = (returned: Returned): unknown =>
  'value' in returned ? unwrap(returned.value) : undefined;

/** Fields that look like Greeks, under names that do not say what they should be. */
export function unjudgedFields(returned: Returned, judged: readonly string[]): string[] {
  const value = valueOf(returned);
  const known = judged.map(plainName);
  return (isRecord(value) ? [...fieldsOf(value).keys()] : []).filter(
    (name) =>
      LIKE_GREEKS.some((word) => name.includes(word)) &&
      !known.includes(name.replace(/^(call|put)/, '')),
  );
}

export function unjudgedNotes(fields: readonly string[]): string[] {
  const judged = 'a derivative is judged if it is named as in "price --greeks"';
  return fields.length > 0
    ? [`not judged, as conventions differ: ${fields.join(', ')}; ${judged}`]
    : [];
}

export function unreadParts(
  { tuple }: Declaration,
  returned: Returned,
  fields: readonly string[],
): string[] {
  const value = valueOf(returned);
  const hasMore =
    tuple && Array.isArray(value) && value.length > new Set(Object.values(tuple)).size;
  return [
    ...(fields.length > 0 ? [`its ${fields.join(', ')}`] : []),
    ...(hasMore ? ['the other entries that it returns, as Greeks are judged only by name'] : []),
  ];
}
