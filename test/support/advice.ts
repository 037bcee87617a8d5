import { Command } from 'commander';
import { addQuoteFlags } from '../../src/cli/quote-flags.js';

/** Flags as typed in a shell, through the command line's own parser. */
export function parseFlags(text) {
  const words = (text.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );
  return addQuoteFlags(new Command().exitOverride()).parse(words, { from: 'user' }).opts();
}

/** The flags of each "pass FLAGS if ..." in a message, as typed. */
export function advisedFlags(message) {
  return [...message.matchAll(/(?:pass|, or) (--(?:"[^"]*"|[^,;(])*?) if /g)].map(
    ([, flags]) => flags,
  );
}

/** The message that `read` is refused with. */
export function refusalOf(read) {
  try {
    read();
  } catch (error) {
    if (error.name === 'InputError') return error.message;
    throw error;
  }
  throw new Error('it was not refused');
}
