// Right code for each role, with places to put a fault. A fault may have:
//   when(point)            whether it acts, given the inputs as the examiner names them
//   change(inputs)         the inputs that the code uses instead; for a calibrator, its result
//   vol(vol, point)        the vol that it gives instead
import { InputError } from '../../dist/core/errors.js';
import { intrinsicValue } from '../../dist/core/pricer.js';
import { bachelier, black } from '../../dist/core/quoting.js';
import { getModel, pickParams } from '../../dist/models/index.js';
import { groupBy } from '../../dist/numerics/statistics.js';
import { standInsAt } from '../../dist/properties/regime.js';
import { marketOf } from '../../dist/properties/roles/option-batch.js';
import { bestReference } from '../../dist/reference/best-reference.js';
import { hestonFit, sabrFit } from '../../test/support/calibrators.js';

/** A fiftieth of the tolerance. */
const ENGINE_TOLERANCE = 2e-6;
const MOST_REMEMBERED = 20_000;

export function remembering(work) {
  const known = new Map();
  return (...args) => {
    const key = JSON.stringify(args);
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(key)) known.set(key, work(...args));
    return known.get(key);
  };
}

const marketIn = ({ spot, rate, dividend, expiry }) => marketOf(spot, rate, dividend, expiry);
const valid = (value) => (Number.isFinite(value) ? value : `it returned ${value}`);

const withStandIns = ({ id }, point) => ({ ...point, ...standInsAt(id, point) });

function pointOf(quoting, inputs, vol) {
  const { forward } = marketIn(inputs);
  const deviations = quoting.moneyness(forward, inputs.strike) / (vol * Math.sqrt(inputs.expiry));
  return { ...inputs, forward, deviations };
}

const acting = (fault, point) => (!fault.when || fault.when(point) ? fault : {});

function pricer(as) {
  const model = getModel(as);
  const { quoting } = model;
  const engine = bestReference(as);
  const smile = remembering((params, request) => {
    try {
      const tolerance = Math.max(ENGINE_TOLERANCE, engine.bestTolerance);
      return engine.smile(params, request, { tolerance }).prices;
    } catch (error) {
      if (error instanceof InputError) return request.strikes.map(() => NaN);
      throw error;
    }
  });
  const valueWith =
    (fault) =>
    (params, { spot, rate, dividend, forward, expiry, strikes, option }) => {
      const options = strikes.map((strike) => {
        const inputs = {
          ...params,
          spot,
          rate,
          dividend,
          expiry,
          strike,
          put: Number(option === 'put'),
        };
        const point = withStandIns(
          model,
          pointOf(quoting, inputs, model.typicalVol(params, forward, expiry)),
        );
        const { change, vol } = acting(fault, point);
        return { point, vol, used: change?.(inputs) ?? inputs };
      });
      for (const group of groupBy(options, ({ used }) => JSON.stringify({ ...used, strike: 0 }))) {
        const market = marketIn(group[0].used);
        const request = {
          forward: market.forward,
          expiry: market.expiry,
          strikes: group.map(({ used }) => used.strike),
        };
        const prices = smile(pickParams(as, group[0].used), request);
        group.forEach((own, i) => {
          const at = [market.forward, own.used.strike, market.expiry];
          const moved = own.vol?.(quoting.impliedVol(...at, prices[i]) || 0, own.point);
          const price = own.vol ? (moved >= 0 ? quoting.price(...at, moved) : NaN) : prices[i];
          own.value = market.discount * (price + intrinsicValue(at[0], at[1], option));
        });
      }
      return options.map(({ value }) => (Number.isFinite(value) ? { value } : valid(value)));
    };
  return {
    ...{ as, inputs: [...model.required, 'expiry', 'rate', 'dividend'] },
    run: (params, option) =>
      valueWith({})(params, { ...option, strikes: [option.strike] })[0].value,
    adapt: (fault) => (code) => ({ ...code, value: valueWith(fault) }),
  };
}

function solver(as, quoting) {
  const volOf = (inputs, option) => {
    const { forward, discount, expiry } = marketIn(inputs);
    const timeValue = inputs.price / discount - intrinsicValue(forward, inputs.strike, option);
    return quoting.impliedVol(forward, inputs.strike, expiry, timeValue);
  };
  const solveWith =
    (fault) =>
    ({ spot, rate, dividend, expiry, strikes, option }, prices) =>
      strikes.map((strike, i) => {
        const inputs = {
          spot,
          rate,
          dividend,
          expiry,
          strike,
          price: prices[i],
          put: Number(option === 'put'),
        };
        const right = volOf(inputs, option);
        const point = { ...pointOf(quoting, inputs, right), vol: right };
        const { change, vol = (found) => found } = acting(fault, point);
        return valid(vol(change ? volOf(change(inputs), option) : right, point));
      });
  return {
    ...{ as, inputs: ['expiry', 'rate', 'dividend'] },
    run: (_, option) => solveWith({})({ ...option, strikes: [option.strike] }, [option.price])[0],
    adapt: (fault) => (code) => ({ ...code, solve: solveWith(fault) }),
  };
}

/** `revol` gives the parameters with their vol moved. */
function calibrator(name, fit, revol) {
  const model = getModel(name);
  const run = remembering(fit);
  const calibrateWith =
    (fault) =>
    (quotes, { held, market }) => {
      const right = run(quotes, held);
      const [{ forward, expiry }] = quotes;
      const level = model.fitting.scope === 'surface' ? market.spot : forward;
      const point = withStandIns(model, { ...right, ...market, forward: level, expiry });
      const { change = (params) => params, vol } = acting(fault, point);
      const params = vol ? revol(change(right), (own) => vol(own, point), point) : change(right);
      try {
        model.validate(params);
        return { solutions: [params] };
      } catch (error) {
        if (error instanceof InputError) return { solutions: [], reason: error.message };
        throw error;
      }
    };
  return {
    as: `${name}-calibrator`,
    inputs: model.required.filter((input) => !model.parameters[input].usuallyHeld),
    ...{ run, adapt: (fault) => (code) => ({ ...code, calibrate: calibrateWith(fault) }) },
  };
}

export const SUBJECTS = [
  ...[
    'heston',
    'sabr',
    'normal-sabr',
    'black-scholes',
    'normal',
    'merton',
    'bates',
    'variance-gamma',
  ].map(pricer),
  solver('black', black),
  solver('bachelier', bachelier),
  calibrator('heston', hestonFit(), (params, move) => ({
    ...params,
    ...Object.fromEntries(
      ['v0', 'theta'].map((name) => [name, move(Math.sqrt(params[name])) ** 2]),
    ),
  })),
  calibrator('sabr', sabrFit(), (params, move, { localVol }) => ({
    ...params,
    alpha: (params.alpha * move(localVol)) / localVol,
  })),
];
