const QUIET_START_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;

export interface ProgressLine {
  update(done: number, total: number): void;
  finish(): void;
}

/** Progress on standard error: one rewritten line on a terminal, a line now and then in a log. */
export function startProgress(label: string): ProgressLine {
  const terminal = process.stderr.isTTY;
  const started = performance.now();
  let nextDue = started + QUIET_START_MS;
  return {
    update(done, total) {
      const now = performance.now();
      if (now < nextDue) return;
      nextDue = now + (terminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
      const line = `${label}: ${done} of ${total}, ${Math.round((now - started) / 1000)} s`;
      process.stderr.write(terminal ? `\r\x1b[K${line}` : `${line}\n`);
    },
    finish() {
      if (terminal) process.stderr.write('\r\x1b[K');
    },
  };
}
