/** Remarks on standard error. */
import { printable } from '../reports/terminal.js';
import { counted } from '../reports/verdict-text.js';

const MAX_CHATTER_LINES = 10;

export function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Shows the first lines that the user's code prints besides its replies, and counts the rest. */
export function chatterLog(): { add(line: string): void; finish(): void } {
  let lines = 0;
  return {
    add(line) {
      if (++lines <= MAX_CHATTER_LINES) note(`your code printed: ${line}`);
    },
    finish() {
      if (lines <= MAX_CHATTER_LINES) return;
      note(`your code printed ${counted(lines, 'line')} besides its replies; they were ignored.`);
    },
  };
}
