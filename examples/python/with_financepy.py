from types import SimpleNamespace

from financepy.models.heston import Heston
from financepy.models.sabr import SABR


def heston_lewis(spot, strike, expiry, rate, dividend, v0, kappa, theta, xi, rho):
    call = SimpleNamespace(expiry_dt=365 * expiry, strike_price=strike)  # Its dates count days.
    return Heston(v0, kappa, theta, xi, rho).value_lewis(0, call, spot, rate, dividend)


def sabr(forward, strike, expiry, alpha, beta, nu, rho):
    return SABR(alpha, beta, rho, nu).black_vol(forward, strike, expiry)
