import type { MethodSummary } from '../../suites/results/results.js';
import { PALETTE_SIZE } from '../charts/line-chart.js';

export type ColourOf = (method: string) => number;

/** A method's place among its model's methods of its kind, so it has one colour in every chart. */
export function methodColours(
  methods: readonly Pick<MethodSummary, 'id' | 'model' | 'kind'>[],
): ColourOf {
  return (id) => {
    const own = methods.find((method) => method.id === id);
    if (!own) return PALETTE_SIZE - 1;
    return methods
      .filter(({ model, kind }) => model === own.model && kind === own.kind)
      .indexOf(own);
  };
}
