/** Bad input or usage. The command line prints the message as one line, then any listing, and exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** A value as it should appear in a message: on one line, text quoted, long text cut. */
export function showValue(value: unknown): string {
  if (typeof value === 'number' || value === undefined) return String(value);
  const text = typeof value === 'string' ? JSON.stringify(value) : describe(value);
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

function describe(value: unknown): string {
  try {
    return JSON.stringify(value) ?? typeof value;
  } catch {
    return typeof value;
  }
}

/** The error for a field that breaks a rule, as in `rho = 1.5: must be between -1 and 1`. */
export function invalid(field: string, value: unknown, rule: string): InputError {
  return new InputError(
    value === undefined
      ? `${field} is missing: ${rule}`
      : `${field} = ${showValue(value)}: ${rule}`,
  );
}

const LISTING = ':\n\n    ';

/** A message that ends in lines to be shown as they are: code to paste, or a compiler's words. */
export function withListing(message: string, text: string): string {
  const lines = text.trimEnd().split(/\r?\n/);
  return `${message}${LISTING}${lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n    ')}`;
}

/** The two parts make up the message. The second is empty if it has no listing. */
export function splitListing(message: string): [head: string, listing: string] {
  const at = message.indexOf(LISTING);
  return at < 0 ? [message, ''] : [message.slice(0, at), message.slice(at)];
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
