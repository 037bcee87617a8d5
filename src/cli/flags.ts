/** Parsers for flag values, and the layout of examples in help. */
import { invalid } from '../core/errors.js';
import { requireInteger, requirePositive } from '../core/validate.js';

type FlagParser = (text: string) => number;

export function numberFlag(flag: string): FlagParser {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(value)) throw invalid(flag, text, 'must be a finite number');
    return value;
  };
}

export function positiveFlag(flag: string): FlagParser {
  return (text) => {
    const value = numberFlag(flag)(text);
    requirePositive(flag, value);
    return value;
  };
}

export function integerFlag(flag: string, min: number, max: number): FlagParser {
  return (text) => {
    const value = numberFlag(flag)(text);
    requireInteger(flag, value, min, max);
    return value;
  };
}

/** For `addHelpText('after', ...)`. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  smilecheck ${command}`).join('\n')}`;
}

/** For a flag that may be repeated. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
