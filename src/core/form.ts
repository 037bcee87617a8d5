/** Builds a form from a formula's two halves: its terms, and how they make the vol. */
import type { Form, OptionInput } from './method.js';

interface FormSpec<Params, Terms> extends Omit<Form, 'terms' | 'at'> {
  /** Each name, and the fields of `Terms` that it stands for. */
  readonly terms: Readonly<Record<string, keyof Terms | readonly (keyof Terms)[]>>;
  termsAt(params: Params, option: OptionInput): Terms | string;
  assemble(terms: Terms, option: OptionInput, params: Params): number | string;
}

export function defineForm<Params, Terms extends Record<keyof Terms, number>>(
  spec: FormSpec<Params, Terms>,
): Form {
  const { terms: fieldsByName, termsAt, assemble, ...info } = spec;
  return {
    ...info,
    terms: Object.keys(fieldsByName),
    at(params, option) {
      const terms = termsAt(params as Params, option);
      if (typeof terms === 'string') return () => terms;
      return (term, factor = 1) => {
        const fields = term === undefined ? [] : ([fieldsByName[term]].flat() as (keyof Terms)[]);
        const scaled = Object.fromEntries(fields.map((field) => [field, factor * terms[field]]));
        return assemble({ ...terms, ...scaled }, option, params as Params);
      };
    },
  };
}
