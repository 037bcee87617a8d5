"""Hagan's lognormal SABR vol (Hagan, Kumar, Lesniewski and Woodward 2002, equation 2.17).

    npx --no smilecheck check --as hagan --command 'python3 hagan.py'
"""

import json
import math
import sys


def z_over_x(z, rho):
    """z / x(z), with x written through log1p: the printed form loses its digits near the money."""
    if z == 0:
        return 1.0
    root = math.sqrt(1 - 2 * rho * z + z * z)
    return z / math.log1p((z + z * (z - 2 * rho) / (root + 1)) / (1 - rho))


def hagan(params, forward, strike, expiry):
    alpha, beta, nu = params["alpha"], params["beta"], params["nu"]
    rho = params["rho"]
    log_ratio = math.log(forward / strike)
    local_vol = alpha / (forward * strike) ** ((1 - beta) / 2)
    bend = ((1 - beta) * log_ratio) ** 2
    leading = local_vol / (1 + bend / 24 + bend**2 / 1920)

    backbone_term = ((1 - beta) * local_vol) ** 2 / 24
    correlation_term = rho * beta * nu * local_vol / 4
    vol_of_vol_term = (2 - 3 * rho**2) * nu**2 / 24
    correction = 1 + (backbone_term + correlation_term + vol_of_vol_term) * expiry
    return leading * z_over_x(nu / local_vol * log_ratio, rho) * correction


def answer(request):
    params, forward, expiry = request["params"], request["forward"], request["expiry"]
    try:
        vols = [hagan(params, forward, strike, expiry) for strike in request["strikes"]]
    except (ArithmeticError, ValueError) as error:
        return {"id": request["id"], "error": repr(error)}
    return {"id": request["id"], "vols": vols}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
