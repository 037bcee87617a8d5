import { note } from './notes.js';

const QUIET_START_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;

/** A run that is over by then needs no preview, and a guess at its end would still be rough. */
const SLOW_RUN_MS = 3000;

export interface ProgressLine {
  /** `share` is how much of the work is done, where that is better known than the count says. */
  update(done: number, total: number, share?: number): void;
  /** Shows the line once the run has proved slow. Only the first is shown. */
  preview(line: string): void;
  /** Says what the run has moved on to, if it has proved slow. */
  stage(line: string): void;
  finish(): void;
}

function durationText(ms: number): string {
  return ms < 120_000 ? `${Math.ceil(ms / 1000)} s` : `${Math.round(ms / 60_000)} min`;
}

/** Progress on standard error: one rewritten line on a terminal, a line now and then in a log. */
export function startProgress(label: string): ProgressLine {
  const terminal = process.stderr.isTTY;
  const started = performance.now();
  let nextDue = started + QUIET_START_MS;
  // The pace is taken from here, since starting up says nothing of it.
  let first: { now: number; share: number } | undefined;
  let previewTimer: NodeJS.Timeout | undefined;
  const clear = (): unknown => terminal && process.stderr.write('\r\x1b[K');
  return {
    update(done, total, share = done / total) {
      const now = performance.now();
      first ??= { now, share };
      if (now < nextDue) return;
      nextDue = now + (terminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
      const elapsed = now - started;
      const canTell = now - first.now > SLOW_RUN_MS && share > first.share && share < 1;
      const left = canTell
        ? `, about ${durationText(((now - first.now) * (1 - share)) / (share - first.share))} left`
        : '';
      clear();
      process.stderr.write(
        `${label}: ${done} of ${total}, ${durationText(elapsed)}${left}${terminal ? '' : '\n'}`,
      );
    },
    preview(line) {
      const show = (): void => {
        clear();
        note(line);
      };
      previewTimer ??= setTimeout(show, Math.max(started + SLOW_RUN_MS - performance.now(), 0));
    },
    stage(line) {
      if (performance.now() - started < SLOW_RUN_MS) return;
      clear();
      note(line);
    },
    finish() {
      clearTimeout(previewTimer);
      clear();
    },
  };
}
