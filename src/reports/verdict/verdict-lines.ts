/** A verdict for the terminal. */
import type { Fault } from '../../properties/examiner/assessment.js';
import { problemOf, type Fact, type WordedFault, type WordedVerdict } from './verdict.js';

const WIDTH = 100;
const LABEL_WIDTH = 12;

/** The report has the rest. */
const MOST_PROBLEMS = 3;

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Flags and commands must stay on one line to be pasted. */
function factLines([label, text]: Fact, indent = ''): string[] {
  const width = label === 'replay' || text.startsWith('--') ? Infinity : WIDTH;
  return wrapped(text, width - LABEL_WIDTH - indent.length).map(
    (line, i) => `${indent}${(i === 0 ? label : '').padEnd(LABEL_WIDTH)}${line}`,
  );
}

function problemLines(problems: readonly WordedFault[]): string[] {
  const unlisted = problems.slice(MOST_PROBLEMS);
  return [
    ...problems
      .slice(0, MOST_PROBLEMS)
      .flatMap(({ title, facts, replay }, i) => [
        ...wrapped(title, WIDTH - 3).map((line, j) => (j === 0 ? `${i + 1}. ` : '   ') + line),
        ...[...facts, ...(replay ? [['replay', replay] as const] : [])].flatMap((fact) =>
          factLines(fact, '   '),
        ),
        '',
      ]),
    ...unlisted.map(({ title, facts }, i) => {
      const cause = facts.find(([label, text]) => label === 'cause' && !text.startsWith('unknown'));
      return `${MOST_PROBLEMS + i + 1}. ${title}: ${cause?.[1] ?? 'see the report'}`;
    }),
    ...(unlisted.length > 0 ? [''] : []),
  ];
}

export function faultLines(faults: readonly Fault[]): string[] {
  return problemLines(faults.map((fault) => problemOf(fault)));
}

export function verdictLines({
  mark,
  grade,
  headline,
  limits,
  problems,
  facts,
}: WordedVerdict): string[] {
  return [
    ...wrapped(`${mark} ${grade}. ${headline}`, WIDTH),
    ...limits.flatMap((fact) => factLines(fact)),
    '',
    ...problemLines(problems),
    ...facts.flatMap((fact) => factLines(fact)),
  ];
}
