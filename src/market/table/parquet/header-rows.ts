/** The rows above the data in pandas' CSV. */

const TUPLE_PART = /(['"])((?:\\.|(?!\1)[^\\])*)\1/g;

/** pandas stores the labels of a column with several as Python's text for them: ('vol', '90'). */
const labelsOf = (name: string): string[] =>
  Array.from(name.matchAll(TUPLE_PART), (part) => part[2].replace(/\\(['"\\])/g, '$1'));

/** A pivot has a row for each level of its columns, and one more if its index has names. */
export function headerRows(
  indexNames: readonly string[],
  dataNames: readonly string[],
  levels: readonly string[],
): string[][] {
  const labels = levels.length > 1 ? dataNames.map(labelsOf) : [];
  if (labels.length === 0 || labels.some(({ length }) => length !== levels.length)) {
    return [[...indexNames, ...dataNames]];
  }
  const rows = levels.map((level, depth) => [
    ...indexNames.map((_, i) => (i === 0 ? level : '')),
    ...labels.map((own) => own[depth]),
  ]);
  return indexNames.some(Boolean) ? [...rows, [...indexNames, ...dataNames.map(() => '')]] : rows;
}
