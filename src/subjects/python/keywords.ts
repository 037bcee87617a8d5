/** The flags of a check as the call of `smilecheck.check` that mirrors them. */
import { isCallable } from '../subject-spec.js';

const text = (value: string): string =>
  value.trim() !== '' && Number.isFinite(Number(value)) ? value : JSON.stringify(value);

function entryOf(flag: string, given: string): string {
  const [, name, value] = /^([^=]*)=?(.*)$/s.exec(given) ?? [];
  const parts = flag === 'range' ? value.split(':') : [value];
  return `${JSON.stringify(name)}: ${parts.length > 1 ? `(${parts.map(text).join(', ')})` : text(value)}`;
}

function keywordOf(flag: string, values: readonly string[]): string {
  if (flag === 'no-rates') return 'rates=False';
  if (flag === 'case') return `case=${values[0]}`;
  if (flag === 'claim') return `claims=[${values.map(text).join(', ')}]`;
  if (flag === 'arg' || flag === 'range') {
    return `${flag}s={${values.map((value) => entryOf(flag, value)).join(', ')}}`;
  }
  return `${flag.replaceAll('-', '_')}=${values.length > 0 ? text(values[0]) : 'True'}`;
}

/** Undefined unless the words check a function in the caller's own process, as no command can. */
export function asPythonCall([command, ...words]: readonly string[]): string | undefined {
  const flags = new Map<string, string[]>();
  let values: string[] = [];
  for (const word of words) {
    if (word.startsWith('--')) flags.set(word.slice(2), (values = flags.get(word.slice(2)) ?? []));
    else values.push(word);
  }
  const [subject = ''] = flags.get('subject') ?? [];
  if (command !== 'check' || !isCallable(subject)) return undefined;
  const keywords = [...flags]
    .filter(([flag]) => flag !== 'as' && flag !== 'subject')
    .map(([flag, given]) => keywordOf(flag, given));
  const name = subject.slice(0, -'()'.length).replace('<lambda>', 'function');
  const target = JSON.stringify(flags.get('as')?.[0]);
  return `smilecheck.check(${[name, target, ...keywords].join(', ')})`;
}
