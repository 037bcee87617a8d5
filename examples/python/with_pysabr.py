from pysabr import Hagan2002LognormalSABR
from pysabr.models.hagan_2002_lognormal_sabr import lognormal_vol


def fit(strikes, vols, forward, expiry, beta):
    alpha, rho, nu = Hagan2002LognormalSABR(f=forward, t=expiry, beta=beta).fit(strikes, vols)
    return alpha, rho, nu
