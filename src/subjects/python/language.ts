/** Python's host, in assets/python, reads the binder's requests as they are. */
import type { CallRequest, Inputs } from '../binder/plan.js';
import type { Description } from '../binder/signature.js';
import { loadedBy, type Language } from '../hosts/language.js';
import { pythonLaunch } from './launch.js';
import { pythonSyntax, variableOf } from './syntax.js';

const asVariables = (inputs: Inputs): Inputs =>
  Object.fromEntries(Object.entries(inputs).map(([name, value]) => [variableOf(name), value]));

export const python: Language = {
  hostFor: (spec) => ({
    launch: pythonLaunch(spec),
    describe(exchange) {
      const { functions, ...rest } = loadedBy<Description>(exchange, {});
      return { ...rest, functions: functions.map((it) => ({ ...it, syntax: pythonSyntax })) };
    },
  }),
  translate: (exchange) => (request, order) => {
    const given = request as CallRequest;
    return exchange({ ...given, inputs: given.inputs.map(asVariables) }, order);
  },
};
