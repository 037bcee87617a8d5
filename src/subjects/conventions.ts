/** How a rival meaning of a model's parameters is settled. */
import type { Convention } from '../core/model.js';
import type { Pricer } from '../core/pricer.js';

/** As in "pass --arg 'm=exp(muJ)'". Code with no named arguments must be wrapped instead. */
export function settlementOf({ args }: Convention, names: Pricer['argumentNames']): string {
  const entries = Object.entries(args);
  return entries.every(([input]) => names?.[input] !== undefined)
    ? `pass ${entries.map(([input, value]) => `--arg '${names?.[input]}=${value}'`).join(' ')}`
    : `give it ${entries.map(([input, value]) => `${value} in place of ${input}`).join(', and ')}`;
}

/** For a calibrator, whose results no `--arg` can reach. */
export function conversionOf({ args }: Convention): string {
  const steps = Object.entries(args).map(([name, value]) => `${name} in place of ${value}`);
  return `wrap it to return ${steps.join(', and ')}`;
}
