"""A Heston call by Lewis's single integral, with a bug and its fix.

    smilecheck check --as heston --subject heston.py:heston_call_cut --returns call
    smilecheck check --as heston --subject heston.py:heston_call --returns call

The first stops the integral at 100, as much published code does. At short expiries the integrand
has not yet died away there. The second goes on until it has. Both need the standard library alone.
"""

import cmath
import math


def gauss_legendre(count):
    """Nodes and weights on [0, 1], by Newton's method on the Legendre polynomial."""
    rule = []
    for i in range(count):
        x = math.cos(math.pi * (i + 0.75) / (count + 0.5))
        for _ in range(6):
            below, value = 1.0, x
            for n in range(2, count + 1):
                below, value = value, ((2 * n - 1) * x * value - (n - 1) * below) / n
            slope = count * (x * value - below) / (x * x - 1)
            x -= value / slope
        rule.append(((1 - x) / 2, 1 / ((1 - x * x) * slope * slope)))
    return rule


RULE = gauss_legendre(16)


def log_transform(u, T, v0, kappa, theta, sigma, rho):
    """ln E[(F_T / F)^(1/2 + iu)], in a form with no branch cut and no division by sigma."""
    w = u * u + 0.25
    b = kappa - rho * sigma * (0.5 + 1j * u)
    d = cmath.sqrt(b * b + sigma * sigma * w)
    if abs(d) * T < 1e-9:
        return -w * v0 * T / 2
    h = cmath.tanh(d * T / 2)
    span = 2 * h / (1 + h) / d  # (1 - exp(-d T)) / d
    z = -sigma * sigma * w * span / (2 * (b + d))
    log_over_z = 1 - z / 2 + z * z / 3 if abs(z) < 1e-4 else cmath.log(1 + z) / z
    return -w * (v0 * span / (2 * (1 + z)) + kappa * theta * (T - span * log_over_z) / (b + d))


def lewis_call(S0, K, T, r, q, heston, limit):
    forward = S0 * math.exp((r - q) * T)
    x = math.log(forward / K)
    integral, start, width = 0.0, 0.0, 1.0
    before = log_transform(start, T, *heston)
    # What is left of the integral is below exp(before) / start.
    while start < limit and math.exp(before.real) > 1e-11 * start:
        width = min(width, limit - start)
        for node, weight in RULE:
            u = start + node * width
            integrand = cmath.exp(1j * u * x + log_transform(u, T, *heston)).real / (u * u + 0.25)
            integral += weight * width * integrand
        after = log_transform(start + width, T, *heston)
        pace = abs(1j * x + (after - before) / width)
        start, before = start + width, after
        width = min(start, 12 / pace)  # No more than two turns of the integrand in a panel.
    return math.exp(-r * T) * (forward - math.sqrt(forward * K) * integral / math.pi)


def heston_call_cut(S0, K, T, r, q, v0, kappa, theta, sigma, rho):
    return lewis_call(S0, K, T, r, q, (v0, kappa, theta, sigma, rho), limit=100.0)


def heston_call(S0, K, T, r, q, v0, kappa, theta, sigma, rho):
    return lewis_call(S0, K, T, r, q, (v0, kappa, theta, sigma, rho), limit=math.inf)
