"""Reproduces each finding without smilecheck, against mpmath or an exact limit."""

import mpmath as mp
import QuantLib as ql

import engines

# The textbook characteristic function divides by xi squared, and needs the digits at xi = 1e-8.
mp.mp.dps = 30

ORDINARY = dict(v0=0.04, kappa=2, theta=0.05, xi=0.3, rho=-0.6)


def true_call(strike, expiry, v0, kappa, theta, xi, rho):
    """Lewis's integral, for a spot of 100 and no rates."""
    v0, kappa, theta, xi, rho = map(mp.mpf, (v0, kappa, theta, xi, rho))

    def integrand(u):
        b = kappa - rho * xi * mp.mpc(0.5, u)
        d = mp.sqrt(b * b + xi * xi * (u * u + 0.25))
        g, decay = (b - d) / (b + d), mp.exp(-d * expiry)
        level = kappa * theta * ((b - d) * expiry - 2 * mp.log((1 - g * decay) / (1 - g)))
        cumulant = (level + v0 * (b - d) * (1 - decay) / (1 - g * decay)) / xi**2
        return mp.exp(cumulant + 1j * u * mp.log(mp.mpf(100) / strike)).real / (u * u + 0.25)

    edges = [0, 0.5] + [1.3**n for n in range(40)]
    integral = mp.quad(integrand, edges, method="gauss-legendre", maxdegree=5)
    return float(100 - mp.sqrt(100 * strike) / mp.pi * integral)


def heston(engine, strike, days, is_call=True, **changes):
    params = {**ORDINARY, **changes}
    expiry = days / 365
    truth = true_call(strike, expiry, **params) + (0 if is_call else strike - 100)
    price = engine(100, strike, expiry, 0.0, 0.0, **params, is_call=is_call)
    print(f"{engine.__name__}, strike {strike}, {days} days, {changes}: {price}, true {truth:.7g}")


def with_settings(name, engine_type, *settings):
    """The same engine with finer settings. If that cures it, the cause that was named is right."""

    def price(spot, strike, expiry, rate, dividend, is_call, **params):
        model = ql.HestonModel(engines.process(spot, rate, dividend, **params))
        return engines.european(engine_type(model, *settings), strike, expiry, is_call).NPV()

    price.__name__ = name
    return price


def sabr(days, **changes):
    params = {**dict(alpha=2, beta=0.5, nu=0.4, rho=-0.3), **changes}
    try:
        answer = engines.sabr_grid(100, 100, days / 365, 0.0, **params, is_call=True)
    except RuntimeError as error:
        answer = f"raises ...{str(error)[-70:]}"
    print(f"sabr_grid, {days} days, {changes}: {answer}")


def calibration(**changes):
    """The quotes are QuantLib's own, so a perfect fit exists."""
    params = {**ORDINARY, **changes}
    quotes = []
    for days in (91, 182, 365, 730, 1460):
        expiry = days / 365
        for deviations in (-1.5, -0.75, 0, 0.75, 1.5):
            strike = float(100 * mp.exp(deviations * mp.sqrt(params["v0"] * expiry)))
            price = engines.analytic(100, strike, expiry, 0.0, 0.0, **params, is_call=True)
            vol = engines.implied_vol(price, 100, strike, expiry, 1.0, True)
            quotes.append((strike, expiry, vol))
    fitted = engines.calibrate(*zip(*quotes), 100)
    print(f"calibrate, {params}:", {name: round(value, 4) for name, value in fitted.items()})


print("QuantLib", ql.__version__)
for analytic in engines.analytic, with_settings("adaptive", ql.AnalyticHestonEngine, 1e-10, 10**6):
    heston(analytic, 101.45, 7, v0=0.01, xi=0.9, rho=-0.85)
    heston(analytic, 500, 365, xi=3)
    heston(analytic, 100, 10950, theta=2)
for cos in engines.cos, with_settings("range 32, 3200 terms", ql.COSHestonEngine, 32, 3200):
    heston(cos, 148, 730, kappa=1, xi=0.9, rho=-0.85)
heston(engines.cos, 100, 365, xi=1e-8)
heston(engines.cos, 100, 365, kappa=1e-6)
heston(engines.cos, 100, 730, kappa=200)
heston(engines.finite_difference, 65, 365)
heston(engines.finite_difference, 22, 365, v0=1, theta=1, xi=2, rho=0.27)
heston(engines.monte_carlo, 100, 3650, is_call=False, kappa=20, rho=-0.8)
sabr(730)
sabr(365, nu=0)
sabr(365, alpha=0.2, beta=1)
calibration(v0=0.25, kappa=2.4, theta=0.25, xi=0.35)
