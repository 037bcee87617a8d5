import { InputError, invalid } from '../../../core/errors.js';
import type { Chain, Plan } from '../raw-types.js';
import type { Reading } from '../reading.js';

export function shiftOf(
  chains: readonly Chain[],
  { facts, layout, volType }: Plan,
  reading: Reading,
): number {
  if (reading.options.shift !== undefined) return reading.options.shift;
  const titled = volType === 'black' ? facts.shift : undefined;
  const [shift = 0, another] = new Set(chains.map(({ figures }) => figures.shift ?? titled ?? 0));
  if (another !== undefined) {
    throw invalid(
      'shift',
      another,
      'must be the same on every row; select with --series, or split the file',
    );
  }
  if (titled && shift === titled)
    reading.assume(`the shift is ${titled}, from the title`, '--shift');
  const words = [
    ...layout.titles.flatMap(({ cells }) => cells),
    ...layout.columns.map(({ header }) => header),
  ];
  const isStated =
    titled !== undefined || chains.some(({ figures }) => figures.shift !== undefined);
  if (
    volType === 'black' &&
    !isStated &&
    words.some((text) => /(?<!un|non-?|not )shifted/i.test(text))
  ) {
    throw new InputError(
      'the vols are said to be shifted, but not by how much; pass --shift, as in --shift 2%',
    );
  }
  if (Math.abs(shift) >= 0.5 && layout.columns.some(({ meaning }) => meaning === 'tenor')) {
    throw invalid(
      'shift',
      shift,
      `seems to be in percent or basis points; pass --shift as a decimal, or as ${shift}%`,
    );
  }
  return shift;
}
