/** A study as advice: a Markdown page on which formula to use where, and a terminal summary. */
import { intervalsOf } from '../properties/regime.js';
import type { MethodStudy, RegimeStudy, StudyResult } from '../suites/study/study-result.js';
import { showBox, showBp } from '../suites/study/wording.js';
import { codeBlock, escapeMarkdown, table } from './markdown.js';
import { textOf } from './terminal.js';

const READING = [
  'Errors are in basis points (bp) of Black vol, against a reference engine. Strikes are in',
  'standard deviations from the forward. Each piece of advice names the method with the least',
  "95th-percentile error at those expiries, and that error. A figure after `<` is the reference's",
  'noise floor. A trust region holds every draw within its limit; `*` marks one that a fresh draw',
  'cut down, and `?` one that no fresh draw could confirm.',
].join('\n');

const TRUST_MARKS = { confirmed: '', shrunk: ' *', unconfirmed: ' ?', none: '' };

const errorsOf = ({ median, p95, worst }: MethodStudy): string[] =>
  [median, p95, worst].map(showBp);

function shareOf(points: number, regime: RegimeStudy): string {
  return points === 0 ? '-' : `${Number(((100 * points) / regime.points).toPrecision(2))}%`;
}

function boxText({ id, title, model, ranges, constraint }: RegimeStudy): string {
  const intervals = new Map(intervalsOf({ id, title, model, ranges }));
  const parts = Object.entries(ranges).map(([name, range]) => {
    const interval = intervals.get(name);
    const ends = interval ? [interval.min, interval.max] : [range as number];
    return `${name} ${ends.map((end) => Number(end.toPrecision(3))).join(' to ')}`;
  });
  return [...parts, ...(constraint ? [constraint] : [])].join(', ');
}

function regimeBlocks(regime: RegimeStudy): string[] {
  const { methods, reference } = regime;
  const limits = methods[0].trust.map(({ limitBp }) => `Within ${limitBp} bp`);
  const rows = methods.map((study) => [
    study.method,
    ...errorsOf(study),
    ...study.trust.map(({ box, status }) => (box ? showBox(box) + TRUST_MARKS[status] : '-')),
    ...[study.noValue, study.butterfly, study.calendar].map((f) => shareOf(f.points, regime)),
  ]);
  const facts = `${regime.id}: ${boxText(regime)}. ${regime.draws.length} draws against ${reference.method}.`;
  const series = methods.flatMap(({ method, series }) =>
    series ? `${method}. ${series.text}` : [],
  );
  return [
    `## ${escapeMarkdown(regime.title)}`,
    escapeMarkdown(facts),
    table(
      ['Method', 'Median', '95%', 'Worst', ...limits, 'No value', 'Butterfly', 'Calendar'],
      rows,
    ),
    ...series.map(escapeMarkdown),
  ];
}

/** `command` is the one that ran the study. */
export function renderStudyGuide({ regimes, seed }: StudyResult, command: string): string {
  const advice = regimes.map(({ title, recommendation }) => [title, recommendation.text]);
  const blocks = [
    '# Which formula to use where',
    `This page is generated, with seed ${seed}, by:`,
    codeBlock(command),
    READING,
    table(['Regime', 'Advice by expiry'], advice),
    ...regimes.flatMap(regimeBlocks),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function methodLines({ methods }: RegimeStudy): string[] {
  const width = Math.max(...methods.map(({ method }) => method.length));
  const line = (name: string, errors: string[], trust: string): string =>
    `  ${name.padEnd(width)} ${errors.map((error) => error.padStart(12)).join(' ')}  ${trust}`;
  return [
    line('', ['median', '95%', 'worst'], `within ${methods[0].trust[1].limitBp} bp`),
    ...methods.map((study) => line(study.method, errorsOf(study), study.trust[1].text)),
  ];
}

/** Without `tables`, only the advice and any fault. */
export function studyText({ regimes }: StudyResult, tables: boolean): string {
  const lines = regimes.flatMap((regime) => [
    `${regime.id}: ${regime.recommendation.text}`,
    ...(tables ? [...methodLines(regime), ''] : []),
  ]);
  const faults = regimes.flatMap(({ id, methods }) =>
    methods.flatMap(({ method, fault }) => (fault ? `FAIL ${method}/${id}: ${fault}` : [])),
  );
  return textOf([...lines, ...faults]);
}
