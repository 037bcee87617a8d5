"""QuantLib's normal SABR vol, for forwards and strikes of either sign.

    npx --no smilecheck study --as normal-sabr --command 'python3 normal_sabr.py' \
        --regime normal-sabr-negative-rates

It needs the QuantLib package. QuantLib's formula takes logarithms of the forward and the strike,
so both are shifted above zero here. The model has no shift, yet the vol depends a little on the
one chosen: give another as the argument to see how much.
"""

import json
import sys

import QuantLib as ql

SHIFT = float(sys.argv[1]) if len(sys.argv) > 1 else 0.1
BETA = 0.0


def normal_vol(params, forward, strike, expiry):
    alpha, nu, rho = params["alpha"], params["nu"], params["rho"]
    try:
        return ql.shiftedSabrVolatility(strike, forward, expiry, alpha, BETA, nu, rho, SHIFT, ql.Normal)
    except RuntimeError:
        # The strike lies below the shift.
        return None


for line in sys.stdin:
    request = json.loads(line)
    params, forward, expiry = request["params"], request["forward"], request["expiry"]
    vols = [normal_vol(params, forward, strike, expiry) for strike in request["strikes"]]
    print(json.dumps({"id": request["id"], "vols": vols}), flush=True)
