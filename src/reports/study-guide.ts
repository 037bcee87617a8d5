/** A study as advice: a Markdown page on which formula to use where. */
import { intervalsOf } from '../properties/regime.js';
import type { RegimeStudy, StudyResult } from '../suites/study/study-result.js';
import {
  limitsOf,
  showBestOrders,
  showBox,
  showBp,
  showMethod,
  volNameOf,
} from '../suites/study/wording.js';
import { codeBlock, escapeMarkdown, table } from './markdown.js';
import { findingShares, hedgeMeaning, showPercent } from './study-words.js';

const READING = [
  'Errors are in basis points (bp) of the vol named, against a reference engine. Strikes are in',
  'standard deviations from the forward. Each piece of advice names the method with the least',
  "95th-percentile error at those expiries, and that error. A figure after `<` is the reference's",
  'noise floor. A method is within a limit over a range if every draw there kept to it; `*` marks a',
  'range that a further draw cut down, and `?` one that no further draw could confirm. Delta and',
  'vega are median errors.',
].join('\n');

const RANGE_MARKS = { confirmed: '', shrunk: ' *', unconfirmed: ' ?', none: '' };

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
  const limits = limitsOf(regime).map((limitBp) => `Within ${limitBp} bp`);
  const rows = methods.map((study) => [
    showMethod(study.method),
    ...[study.median, study.p95, study.worst].map((size) => showBp(size)),
    ...study.trust.map(({ box, status }) => (box ? showBox(box) + RANGE_MARKS[status] : '-')),
    ...findingShares(regime, study),
    ...[study.hedges?.delta, study.hedges?.vega].map((error) => showPercent(error?.median)),
  ]);
  const facts = `${regime.id}: ${boxText(regime)}. ${regime.draws.length} draws against ${reference.method}, in ${volNameOf(regime)}.`;
  const series = methods.flatMap(({ method, series }) =>
    series ? `${method}. ${showBestOrders(series.byExpiry)}` : [],
  );
  return [
    `## ${escapeMarkdown(regime.title)}`,
    escapeMarkdown(facts),
    table(
      [
        'Method',
        'Median',
        '95%',
        'Worst',
        ...limits,
        'No value',
        'Butterfly',
        'Calendar',
        'Delta',
        'Vega',
      ],
      rows,
    ),
    ...series.map(escapeMarkdown),
  ];
}

/** `command` is the one that ran the study. */
export function renderStudyGuide({ regimes, seed }: StudyResult, command: string): string {
  const advice = regimes.map((regime) => [
    regime.title,
    volNameOf(regime),
    regime.recommendation.text,
  ]);
  const blocks = [
    '# Which formula to use where',
    `This page is generated, with seed ${seed}, by:`,
    codeBlock(command),
    READING,
    hedgeMeaning(regimes),
    table(['Regime', 'Errors in', 'Advice by expiry'], advice),
    ...regimes.flatMap(regimeBlocks),
  ];
  return `${blocks.join('\n\n')}\n`;
}
