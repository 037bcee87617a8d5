/** What `identify` found, for the terminal. */
import type { MeasuredOrder } from '../properties/conformance/behaviour.js';
import type { Identification } from '../properties/conformance/identify.js';
import { brief } from '../properties/outcomes.js';
import { specFlags, type SubjectSpec } from '../subjects/subject-spec.js';
import { shellCommand } from '../suites/shell-command.js';
import { textOf } from './terminal.js';
import { capitalised } from './verdict-text.js';
import { problemOf } from './verdict/verdict.js';

function headline({ matches, nearest, precision }: Identification): string {
  const { name, basisPoints, options, differing, conforms } = nearest;
  const others = matches.filter((id) => id !== nearest.id);
  if (conforms) return `Your code is ${name}, at ${options} options (${precision}).`;
  if (differing === 0)
    return `Your code's answers are too coarse (${precision}) to be sure. They fit ${[name, ...others].join(', ')}.`;
  const gap = `${differing} of ${options} options, by up to ${brief(basisPoints)} bp`;
  return matches.length > 0
    ? `Your code is ${name}, but departs from it at ${gap}.`
    : `Your code is no formula that smilecheck knows. The nearest is ${name}: they differ at ${gap}.`;
}

const KEEPING = { true: 'keeps', false: 'breaks', null: 'not resolved' };

function orderLine({ of, order, atLeast }: MeasuredOrder): string {
  const found = order === null ? 'not resolved' : `${order}${atLeast ? ' or more' : ''}`;
  return `  ${found.padEnd(13)}${of}`;
}

/** As `--json` prints it, with each fault in words among the remarks too. */
export function wordedIdentification(found: Identification): Identification {
  const sentences = found.faults.flatMap((fault) => {
    const { title, facts } = problemOf(fault, { isCopy: true });
    return [
      `${title}.`,
      ...facts.map(([label, text]) => (label ? `${capitalised(label)}: ${text}` : text)),
    ];
  });
  return { ...found, remarks: [...found.remarks, ...sentences] };
}

export function identificationText(found: Identification, spec: SubjectSpec): string {
  const { matches, nearest, remarks, orders, symmetries } = wordedIdentification(found);
  const titled = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', title, ...lines] : [];
  const next = [
    'check',
    ...specFlags({ ...spec, as: nearest.id }),
    ...(matches.length > 0 ? [] : ['--variant']),
  ];
  return textOf([
    headline(found),
    ...remarks.map((remark) => `  ${remark}`),
    ...titled('Orders of its error against the exact price:', orders.map(orderLine)),
    ...titled(
      'Symmetries:',
      symmetries.map(({ name, kept }) => `  ${KEEPING[`${kept}`].padEnd(13)}${name}`),
    ),
    '',
    `To hold it to the claims of ${nearest.id}: ${shellCommand(next)}`,
  ]);
}
