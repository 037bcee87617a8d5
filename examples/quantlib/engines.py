"""QuantLib's engines as plain functions. Each keeps QuantLib's defaults wherever it has them."""

import QuantLib as ql

TODAY = ql.Date(2, 1, 2024)
DAY_COUNT = ql.Actual365Fixed()
ql.Settings.instance().evaluationDate = TODAY


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAY_COUNT))


def kind_of(is_call):
    return ql.Option.Call if is_call else ql.Option.Put


def european(engine, strike, expiry, is_call):
    exercise = ql.EuropeanExercise(TODAY + round(expiry * 365))
    option = ql.VanillaOption(ql.PlainVanillaPayoff(kind_of(is_call), strike), exercise)
    option.setPricingEngine(engine)
    return option


def process(spot, rate, dividend, v0, kappa, theta, xi, rho):
    quote = ql.QuoteHandle(ql.SimpleQuote(spot))
    return ql.HestonProcess(curve(rate), curve(dividend), quote, v0, kappa, theta, xi, rho)


def analytic(spot, strike, expiry, rate, dividend, v0, kappa, theta, xi, rho, is_call):
    model = ql.HestonModel(process(spot, rate, dividend, v0, kappa, theta, xi, rho))
    return european(ql.AnalyticHestonEngine(model), strike, expiry, is_call).NPV()


def cos(spot, strike, expiry, rate, dividend, v0, kappa, theta, xi, rho, is_call):
    model = ql.HestonModel(process(spot, rate, dividend, v0, kappa, theta, xi, rho))
    return european(ql.COSHestonEngine(model), strike, expiry, is_call).NPV()


def finite_difference(spot, strike, expiry, rate, dividend, v0, kappa, theta, xi, rho, is_call):
    model = ql.HestonModel(process(spot, rate, dividend, v0, kappa, theta, xi, rho))
    return european(ql.FdHestonVanillaEngine(model), strike, expiry, is_call).NPV()


def monte_carlo(spot, strike, expiry, rate, dividend, v0, kappa, theta, xi, rho, is_call, seed=1):
    """Quadratic-exponential steps with the martingale correction. Steps and paths have no default."""
    heston = process(spot, rate, dividend, v0, kappa, theta, xi, rho)
    engine = ql.MCEuropeanHestonEngine(
        heston, "pseudorandom", timeSteps=32, requiredSamples=10_000, seed=seed
    )
    option = european(engine, strike, expiry, is_call)
    return {"price": option.NPV(), "stderr": option.errorEstimate()}


def sabr_grid(forward, strike, expiry, rate, alpha, beta, nu, rho, is_call):
    engine = ql.FdSabrVanillaEngine(forward, alpha, beta, nu, rho, curve(rate))
    return european(engine, strike, expiry, is_call).NPV()


def implied_vol(price, forward, strike, expiry, discount, is_call):
    deviation = ql.blackFormulaImpliedStdDev(kind_of(is_call), strike, forward, price, discount)
    return deviation / expiry**0.5


def option_implied_vol(price, spot, strike, expiry, rate, dividend, is_call):
    flat = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.2, DAY_COUNT))
    quote = ql.QuoteHandle(ql.SimpleQuote(spot))
    black = ql.BlackScholesMertonProcess(quote, curve(dividend), curve(rate), flat)
    option = european(ql.AnalyticEuropeanEngine(black), strike, expiry, is_call)
    return option.impliedVolatility(price, black)


def calibrate(strikes, expiries, vols, forward):
    """Levenberg-Marquardt on relative price errors, from a fixed start."""
    model = ql.HestonModel(process(forward, 0.0, 0.0, 0.04, 1.5, 0.04, 0.5, -0.5))
    engine = ql.AnalyticHestonEngine(model)
    helpers = []
    for strike, expiry, vol in zip(strikes, expiries, vols):
        days = ql.Period(round(expiry * 365), ql.Days)
        quote = ql.QuoteHandle(ql.SimpleQuote(vol))
        helper = ql.HestonModelHelper(
            days, ql.NullCalendar(), forward, strike, quote, curve(0.0), curve(0.0)
        )
        helper.setPricingEngine(engine)
        helpers.append(helper)
    model.calibrate(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(500, 50, 1e-8, 1e-8, 1e-8))
    return {
        "v0": model.v0(),
        "kappa": model.kappa(),
        "theta": model.theta(),
        "xi": model.sigma(),
        "rho": model.rho(),
    }
