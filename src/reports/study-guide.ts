/** A study as advice: a Markdown page on which formula to use where. */
import type { StudyResult } from '../suites/study/study-result.js';
import { volNameOf } from '../suites/study/wording.js';
import { codeBlock, table } from './markdown.js';

const READING = [
  'Each piece of advice names the method with the least 95th-percentile error at those expiries,',
  'and that error, in basis points (bp) of the vol named. A figure after `<` is the noise floor of',
  "the reference engine. The study's report gives each regime's ranges, and every method's errors,",
  'safe ranges, arbitrage and Greeks.',
].join('\n');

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
    table(['Regime', 'Errors in', 'Advice by expiry'], advice),
  ];
  return `${blocks.join('\n\n')}\n`;
}
