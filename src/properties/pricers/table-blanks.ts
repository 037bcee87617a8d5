/** A table that is partly filled in must neither pass as a whole nor read as a wrong price. */
import type { Claim, JudgeContext } from '../claim.js';
import { judgeCases, type WholeClaim } from '../judge.js';

const MOST_LINES = 8;

/** `unanswered` gives the lines that are blank where an answer was due. */
export function blanksClaim(
  like: Omit<Claim, 'judge'>,
  prefix: string,
  unanswered: (context: JudgeContext) => readonly number[],
): WholeClaim {
  const { method, kind, source, needs, regime } = like;
  return {
    ...{ method, kind, source, needs, id: `${prefix}-complete`, expected: 'holds' },
    statement: 'Every row that has an answer is filled in.',
    regime: { ...regime, title: 'completeness' },
    runs: 1,
    judge(_point, context) {
      const lines = unanswered(context).toSorted((a, b) => a - b);
      if (lines.length === 0) return { status: 'pass', detail: 'only rows with no vol are blank' };
      const list =
        lines.slice(0, MOST_LINES).join(', ') + (lines.length > MOST_LINES ? ', ...' : '');
      const detail =
        lines.length === 1
          ? `line ${list} is blank`
          : `${lines.length} rows are blank, on lines ${list}`;
      return { status: 'unresolved', detail };
    },
    judgeWhole(options) {
      const result = judgeCases(this, options);
      return { ...result, summary: result.worst?.detail ?? result.summary };
    },
  };
}
