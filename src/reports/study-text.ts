/** A study in the terminal. */
import type { MethodStudy, RegimeStudy, StudyResult } from '../suites/study/study-result.js';
import {
  comparedIn,
  limitsOf,
  showBox,
  showBp,
  showMethod,
  volNameOf,
} from '../suites/study/wording.js';
import {
  findingShares,
  hedgeMeaning,
  showPercent,
  showShare,
  SIMULATION_NOTE,
  whereGapsAre,
} from './study-words.js';
import { textOf } from './terminal.js';

/** Names and the last column are set left, and the figures between them right. */
function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map(([name, ...cells]) => {
    const figures = cells.slice(0, -1).map((cell, i) => cell.padStart(widths[i + 1]));
    return ['', name.padEnd(widths[0]), ...figures, cells.at(-1)].join('  ');
  });
}

function tableLines(regime: RegimeStudy): string[] {
  const errors = ['median', '95%', 'worst', 'no value', 'butterfly', 'calendar'];
  const header = [`bp of ${volNameOf(regime)}`, ...errors, `within ${limitsOf(regime)[1]} bp`];
  const rows = comparedIn(regime).map((study) => {
    const { box, status } = study.trust[1];
    const range = box ? showBox(box) + (status === 'confirmed' ? '' : ` (${status})`) : 'nowhere';
    const sizes = [study.median, study.p95, study.worst].map((size) => showBp(size, ''));
    return [showMethod(study.method), ...sizes, ...findingShares(regime, study), range];
  });
  return rows.length > 0 ? aligned([header, ...rows]) : [];
}

/** What the table cannot say of the user's own code. */
function ownLines(regime: RegimeStudy, study: MethodStudy): string[] {
  const { method, noValue, hedges, isRandom } = study;
  const name = showMethod(method);
  const gaps = noValue.points > 0 && [
    `${name} has no value at ${showShare(noValue.points, regime)} of the points (${noValue.points} of ${regime.points}), which its errors above leave out.`,
    `  all within ${whereGapsAre(regime, study)}`,
    ...noValue.reasons.map(({ reason, points }) => `  at ${points} of them, ${reason}`),
  ];
  const greeks = Object.entries(hedges ?? {}).map(([greek, { median, worst }]) =>
    worst ? `${greek} ${showPercent(median)} (worst ${showPercent(worst)})` : `no ${greek}`,
  );
  return [
    ...(gaps || []),
    ...(isRandom ? [`${name} ${SIMULATION_NOTE}.`] : []),
    ...(hedges ? [`${name}, median error in Greeks: ${greeks.join(', ')}.`] : []),
  ].map((line) => `  ${line}`);
}

export function studyText({ regimes }: StudyResult): string {
  const lines = regimes.flatMap((regime) => [
    `${regime.id}: ${regime.recommendation.text}`,
    ...tableLines(regime),
    ...regime.methods.filter(({ yours }) => yours).flatMap((study) => ownLines(regime, study)),
    '',
  ]);
  const hedged = regimes.filter(({ methods }) => methods.some((own) => own.yours && own.hedges));
  const meanings = hedged.length > 0 ? [hedgeMeaning(hedged)] : [];
  const faults = regimes.flatMap(({ id, methods }) =>
    methods.flatMap(({ method, fault }) =>
      fault ? `FAIL ${showMethod(method)} in ${id}: ${fault}` : [],
    ),
  );
  return textOf([...lines, ...meanings, ...faults]);
}
