/** `price --greeks`: each row's Greeks and their error bars, after its price. */
import { SubjectFault } from '../../core/subject-fault.js';
import type { Market } from '../greeks/carry.js';
import type { PriceRow } from './price-rows.js';
import { OK, type Priced, type Pricer } from './pricer.js';

/** A forward column outranks a spot, as it does for the price. A discount stands for its rate. */
export function marketOfRow({
  values,
  forward,
  expiry,
  discount,
}: PriceRow): Omit<Market, 'option'> {
  return {
    spot: values.forward === undefined ? values.spot : undefined,
    forward,
    rate: values.discount === undefined ? values.rate : -Math.log(discount) / expiry,
    dividend: values.dividend,
    expiry,
  };
}

export const greekColumns = (names: readonly string[]): string[] => [
  'priceError',
  ...names.flatMap((name) => [name, `${name}Error`]),
];

const noted = ({ status }: Priced, note?: string): string =>
  note === undefined || note === status ? status : status === OK ? note : `${status}; ${note}`;

/** The price is replaced by the one that was differentiated, to which `priceError` belongs. */
export function withGreeks(pricer: Pricer): Pricer {
  return {
    ...pricer,
    smileKey: (row) => [pricer.smileKey(row), ...Object.values(marketOfRow(row))].join(),
    price(rows) {
      const priced = pricer.price(rows);
      try {
        return pricer.greeks(rows, priced).map(({ values, errors, reason }, i) => {
          const own = priced[i];
          if (Number.isNaN(own.price)) return own;
          const bars = Object.entries(errors).map(([name, error]) => [`${name}Error`, error]);
          const price = Number.isNaN(values.price) ? own.price : values.price;
          const greeks = { ...values, ...(Object.fromEntries(bars) as typeof values) };
          return { ...own, price, greeks, status: noted(own, reason) };
        });
      } catch (error) {
        if (!(error instanceof SubjectFault)) throw error;
        // A user's formula that throws beside one smile must not cost its price.
        return priced.map((own) => ({
          ...own,
          status: noted(own, `no Greeks: ${error.message}`),
        }));
      }
    },
  };
}
