/** A program that speaks the command protocol. docs/your-code.md is its specification. */
import { showValue } from '../core/errors.js';
import { inputOf, marketFields, type Code, type Returned } from './code.js';
import type { Declaration } from './declaration.js';
import type { Exchange } from './process/line.js';
import type { Reply } from './process/protocol.js';

/** A reply's other columns, each with one entry per strike, by the name of that entry. */
function columnsOf({ standardErrors, greeks }: Reply): [string, unknown[]][] {
  const all = Object.entries({ standardError: standardErrors, ...(greeks as object) });
  return all.filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
}

function reported({ error }: Reply): Returned | undefined {
  if (error === undefined || error === null) return undefined;
  return { reason: `it reported ${showValue(error)}` };
}

export function commandCode(exchange: Exchange, declaration: Declaration): Code {
  const { target, returns, settings } = declaration;
  const model = target.model ?? target.id;
  const [field, entry] = returns === 'price' ? ['prices', 'price'] : ['vols', 'vol'];
  return {
    options(question) {
      const { params, request, prices, seed, extraSeconds } = question;
      const { strikes } = request;
      const reply = exchange(
        { model, params, ...marketFields(declaration, request), strikes, prices, seed, settings },
        { field, count: strikes.length, input: inputOf(declaration, question), extraSeconds },
      );
      const columns = columnsOf(reply);
      const valueAt = (i: number): Returned => {
        const value = (reply[field] as unknown[])[i];
        const reason = (reply.reasons as unknown[] | undefined)?.[i];
        if (value === null && typeof reason === 'string') return { reason };
        if (typeof value !== 'number' || columns.length === 0) return { value };
        const others = columns.map(([name, column]) => [name, column[i]]);
        return { value: { ...Object.fromEntries(others), [entry]: value } };
      };
      return strikes.map((_, i) => reported(reply) ?? valueAt(i));
    },
    fit(quotes, held) {
      const input = { quotes, held };
      const reply = exchange(
        { model, ...input, settings },
        { field: 'params', input, isFit: true },
      );
      return reported(reply) ?? { value: reply.params };
    },
  };
}
