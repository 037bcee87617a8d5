/** One argument, safe to paste into a POSIX shell. */
function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A smilecheck command as we print it for the user to run. */
export function shellCommand(args: readonly string[]): string {
  return ['npx', 'smilecheck', ...args].map(shellWord).join(' ');
}
