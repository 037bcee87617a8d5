function toStandardError(...args: Parameters<typeof process.stderr.write>): boolean {
  return process.stderr.write(...args);
}

/** Keeps what a user's code prints out of our own output, until the function returned is called. */
export function divertOutput(): () => void {
  const { stdout } = process;
  const { write } = stdout;
  stdout.write = toStandardError as typeof write;
  return () => void (stdout.write = write);
}
