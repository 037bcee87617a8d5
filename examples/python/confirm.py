"""Reproduces each fault on the libraries' page without smilecheck."""

from typing import Callable

import numpy

import with_financepy
import with_pyfeng
import with_pysabr
import with_quantlib
from heston import heston_call

ORDINARY = dict(v0=0.04, kappa=2.0, theta=0.05, xi=0.3, rho=-0.6)


def heston(pricer: Callable[..., object], strike: float, days: int, **changes: float) -> None:
    inputs = (100.0, strike, days / 365, 0.0, 0.0, *{**ORDINARY, **changes}.values())
    price, truth = float(numpy.real(pricer(*inputs))), heston_call(*inputs)
    print(f"{pricer.__module__}, strike {strike}, {days} days, {changes}: {price:.5g}, true {truth:.5g}")


heston(with_pyfeng.heston_fft, 101.5, 1, v0=0.02, kappa=1, theta=0.02, xi=1, rho=-0.8)
heston(with_pyfeng.heston_fft, 100, 365, xi=1e-8)
heston(with_financepy.heston_lewis, 100, 365, xi=1e-8)
heston(with_financepy.heston_lewis, 500, 91, v0=0.02, xi=0.5, rho=-0.99)
heston(with_quantlib.heston, 100.34, 1, v0=0.0009, rho=0.06)

smile = (100.0, 67.0, 1.0, 2.0, 0.5, 0.4, -0.3)
for library in (with_financepy, with_pyfeng, with_quantlib):
    print(f"{library.__name__}, Hagan's vol at strike 67: {library.sabr(*smile):.6f}")

# The quotes are pysabr's own, so a perfect fit exists.
strikes = 0.01 * numpy.exp(0.23 * numpy.linspace(-1.5, 1.5, 9))
vols = [100 * with_pysabr.lognormal_vol(k, 0.01, 1, 0.0023, 0, -0.35, 0.45) for k in strikes]
print("pysabr, for alpha 0.0023, rho -0.35, nu 0.45:", *with_pysabr.fit(strikes, numpy.array(vols), 0.01, 1, 0))
