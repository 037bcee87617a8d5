/** A verdict for the terminal. */
import type { Fact, Verdict } from './verdict.js';

const WIDTH = 100;
const LABEL_WIDTH = 12;

/** The report has the rest. */
const MOST_PROBLEMS = 4;

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function factLines([label, text]: Fact, indent: string, width = WIDTH): string[] {
  return wrapped(text, width - LABEL_WIDTH - indent.length).map(
    (line, i) => `${indent}${(i === 0 ? label : '').padEnd(LABEL_WIDTH)}${line}`,
  );
}

export function verdictLines({ answer, headline, problems, facts }: Verdict): string[] {
  const mark = { Right: 'PASS', Wrong: 'FAIL', Undecided: 'INCONCLUSIVE' }[answer];
  const unlisted = problems.slice(MOST_PROBLEMS);
  return [
    ...wrapped(`${mark} ${headline}`, WIDTH),
    '',
    ...problems.slice(0, MOST_PROBLEMS).flatMap((problem, i) => [
      `${i + 1}. ${problem.title}`,
      ...problem.facts.flatMap((fact) => factLines(fact, '   ')),
      // A command must stay on one line to be pasted.
      ...factLines(['replay', problem.replay], '   ', Infinity),
      '',
    ]),
    ...unlisted.map(({ title }, i) => `${MOST_PROBLEMS + i + 1}. ${title} (see the report)`),
    ...(unlisted.length > 0 ? [''] : []),
    ...facts.flatMap((fact) => factLines(fact, '')),
  ];
}
