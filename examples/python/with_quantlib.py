import QuantLib as ql


def heston(spot, strike, expiry, rate, dividend, v0, kappa, theta, xi, rho, cp=1):
    curves = [ql.YieldTermStructureHandle(ql.FlatForward(ql.Date.todaysDate(), r, ql.Actual365Fixed())) for r in (rate, dividend)]
    option = ql.VanillaOption(ql.PlainVanillaPayoff(cp, strike), ql.EuropeanExercise(ql.Date.todaysDate() + round(365 * expiry)))
    option.setPricingEngine(ql.AnalyticHestonEngine(ql.HestonModel(ql.HestonProcess(*curves, ql.makeQuoteHandle(spot), v0, kappa, theta, xi, rho))))
    return option.NPV()


def sabr(forward, strike, expiry, alpha, beta, nu, rho):
    return ql.sabrVolatility(strike, forward, expiry, alpha, beta, nu, rho)
