/** A function's arguments as one flat list, with records opened up, and the call that fills them. */
import type { Argument, Expression, RecordShape, Signature } from './signature.js';
import { COLUMNS } from './vocabulary.js';

export interface Leaf extends Argument {
  /** The record or the class that it is in; empty for the function's own arguments. */
  readonly scope: string;
  /** It is a field of each quote. */
  readonly isPerQuote: boolean;
}

/** Whether an argument is a record of inputs, and not itself one. */
export type Opens = (argument: Argument) => boolean;

function leavesIn(
  fields: readonly Argument[],
  scope: string,
  opens: Opens,
  rows?: RecordShape['rows'],
): Leaf[] {
  // A frame may well have one input under two names, so its columns are no rivals.
  const scopeOf = ({ name }: Argument): string => (rows === 'frame' ? `${scope}.${name}` : scope);
  return fields.flatMap((field) =>
    field.record && opens(field)
      ? leavesIn(field.record.fields, `${scope}.${field.name}`, opens, rows ?? field.record.rows)
      : { ...field, scope: scopeOf(field), isPerQuote: rows !== undefined },
  );
}

/** Arguments of one name get one value, so each name is listed once. */
export function leavesOf({ owner, arguments: own }: Signature, opens: Opens): Leaf[] {
  const all = [...leavesIn(owner?.fields ?? [], 'self', opens), ...leavesIn(own, '', opens)];
  return all
    .filter((leaf, index) => all.findIndex(({ name }) => name === leaf.name) === index)
    .map((leaf) => ({
      ...leaf,
      isRequired: all.some(({ name, isRequired }) => name === leaf.name && isRequired),
    }));
}

export type Values = ReadonlyMap<string, Expression>;

const FOR_EACH_QUOTE = `for ${Object.keys(COLUMNS).join(', ')} in zip(${Object.values(COLUMNS).join(', ')})`;

function written(
  { shape, name = '', maker = '', fields, rows }: RecordShape,
  part: keyof Expression,
  values: Values,
  opens: Opens,
): string {
  const entries = fields.flatMap((field) => {
    const { record, isPositional } = field;
    const value =
      record && opens(field)
        ? written(record, part, values, opens)
        : (values.get(field.name) ?? (isPositional ? field.default : undefined))?.[part];
    if (value === undefined) return [];
    if (shape === 'dict') return `${JSON.stringify(field.name)}: ${value}`;
    return part === 'maker' && (isPositional || shape === 'tuple')
      ? value
      : `${field.name}=${value}`;
  });
  const list = entries.join(', ');
  const record = {
    class: `${part === 'maker' ? maker : name}(${list})`,
    dict: `{${list}}`,
    tuple: part === 'text' ? `(${list})` : rows ? `(${list},)` : `_array([${list}])`,
  }[shape];
  if (!rows) return record;
  const all = `[${record} ${part === 'maker' ? FOR_EACH_QUOTE : 'for each quote'}]`;
  return rows === 'frame' ? `${part === 'maker' ? '_frame' : 'DataFrame'}(${all})` : all;
}

export function callOf(signature: Signature, values: Values, opens: Opens): Expression {
  const { name, maker, owner, arguments: fields } = signature;
  const write = (part: keyof Expression): string => {
    const list = written({ shape: 'class', fields }, part, values, opens);
    if (!owner) return `${part === 'maker' ? maker : name}${list}`;
    return `${written(owner, part, values, opens)}.${name.split('.').at(-1)}${list}`;
  };
  return { text: write('text'), maker: write('maker') };
}
