/** A function's arguments as one flat list, with records opened up, and the call that fills them. */
import type { Argument, Expression, RecordShape } from './argument.js';
import type { Signature } from './signature.js';
import type { Filled, Purpose } from './syntax.js';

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

export function callOf(
  signature: Signature,
  values: Values,
  opens: Opens,
  purpose: Purpose,
): string {
  const { syntax, owner } = signature;
  const written = (record: RecordShape): string =>
    syntax.record(record, record.fields.map(fill), purpose);
  const fill = (field: Argument): Filled => {
    if (field.record && opens(field)) return { field, value: written(field.record) };
    const value = values.get(field.name) ?? (field.isPositional ? field.default : undefined);
    return { field, value: value?.[purpose === 'maker' ? 'maker' : 'text'] };
  };
  const object = owner ? written(owner) : undefined;
  return syntax.call(signature, signature.arguments.map(fill), purpose, object);
}
