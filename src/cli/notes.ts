/** Remarks on standard error. */
import { printable } from '../reports/terminal.js';
import { counted } from '../reports/verdict-text.js';

const MAX_CHATTER_LINES = 10;

export function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Shows the first lines that a subject prints besides its replies, and counts the rest. */
export function chatterLog(): { add(line: string): void; finish(): void } {
  let lines = 0;
  return {
    add(line) {
      if (++lines <= MAX_CHATTER_LINES) note(`subject printed: ${line}`);
    },
    finish() {
      if (lines <= MAX_CHATTER_LINES) return;
      note(`subject printed ${counted(lines, 'line')} besides its replies; they were ignored.`);
    },
  };
}
