"""Code that needs numpy or pandas: each fault beside its right twin."""

import numpy as np
import pandas as pd
import pytest

import smilecheck

ORDINARY = {
    "v0": (0.03, 0.06),
    "kappa": (1, 3),
    "theta": (0.03, 0.06),
    "xi": (0.2, 0.4),
    "rho": (-0.7, 0),
    "expiry": (0.25, 1),
    "deviations": (-1.5, 1.5),
}


@pytest.mark.parametrize(("dtype", "passes"), [(float, True), (None, False)])
def test_zeros_like_truncates_prices_when_strikes_are_integers(example, dtype, passes):
    def price(S, K, T, r, q, v0, kappa, theta, xi, rho):
        prices = np.zeros_like(K, dtype=dtype)
        for i, strike in enumerate(K):
            prices[i] = example["heston_call"](S, strike, T, r, q, v0, kappa, theta, xi, rho)
        return prices

    assert smilecheck.check(price, "heston", returns="call").passed == passes


@pytest.mark.parametrize(("part", "passes"), [(1e-14, True), (0.5, False), (np.nan, False)])
def test_an_imaginary_part_that_is_more_than_rounding_is_no_price(example, part, passes):
    def price(S, K, T, r, q, v0, kappa, theta, xi, rho):
        value = example["heston_call"](S, K, T, r, q, v0, kappa, theta, xi, rho)
        return np.complex128(value, part * value if T > 2 else 0)

    result = smilecheck.check(price, "heston", returns="call", runs=2)
    assert result.passed == passes
    assert ("complex number" in " ".join(result.verdict.split())) != passes


@pytest.mark.parametrize(("ito", "passes"), [(0.5, True), (0, False)])
def test_paths_are_judged_and_must_be_a_martingale(ito, passes):
    def simulate(S0, T, r, q, v0, kappa, theta, xi, rho, n_paths=2000, n_steps=16):
        dt, half = T / n_steps, np.random.standard_normal((2, n_steps, n_paths // 2))
        z = np.concatenate([half, -half], axis=2)
        S, v = np.full((n_paths, n_steps + 1), float(S0)), np.full((n_paths, n_steps + 1), v0)
        for i in range(n_steps):
            now = np.maximum(v[:, i], 0)
            mixed = rho * z[0, i] + np.sqrt(1 - rho**2) * z[1, i]
            S[:, i + 1] = S[:, i] * np.exp((r - q - ito * now) * dt + np.sqrt(now * dt) * z[0, i])
            v[:, i + 1] = v[:, i] + kappa * (theta - now) * dt + xi * np.sqrt(now * dt) * mixed
        return np.stack([v, S])

    claims = ["heston/martingale"] + ["heston/your-regime"] * passes
    result = smilecheck.check(simulate, "heston", returns="paths", ranges=ORDINARY, claims=claims)
    assert "its paths end at result[1].T[-1]" in result.notes
    assert result.passed == passes, result
    assert passes or "martingale" in result.verdict


@pytest.mark.parametrize(("discounts", "passes"), [(True, True), (False, False)])
def test_an_fft_is_judged_on_its_own_grid(example, discounts, passes):
    def lewis_fft(S0, T, r, q, v0, kappa, theta, sigma, rho, N=2048, du=0.125):
        u = du * np.arange(N)
        transform = np.exp(
            [example["log_transform"](x, T, v0, kappa, theta, sigma, rho) for x in u]
        )
        weights = du * np.where(u == 0, 0.5, 1) * (-1) ** np.arange(N)
        k = (np.arange(N) - N / 2) * 2 * np.pi / (N * du)
        integral = np.fft.fft(weights * transform / (u * u + 0.25)).real
        forward = S0 * np.exp((r - q) * T)
        calls = forward * (1 - np.exp(k / 2) * integral / np.pi)
        return pd.DataFrame({"K": forward * np.exp(k), "C": calls * np.exp(-r * T * discounts)})

    result = smilecheck.check(lewis_fft, "heston", returns="call", ranges=ORDINARY, runs=2)
    assert 'strikes result["K"], values result["C"]' in result.notes
    assert result.passed == passes, result


class Seen(BaseException):
    pass


def first_quotes(calibrator, **keywords):
    with pytest.raises(Seen) as seen:
        smilecheck.check(calibrator, "heston-calibrator", **keywords)
    return seen.value.args


def test_a_calibrator_gets_a_frame_with_the_columns_that_it_reads():
    def calibrate(df, S0, r):
        rows = df.sort_values("maturity")
        raise Seen(rows["strike"].values, rows.maturity.values, rows["iv"].values, df["bid"])

    strikes, expiries, vols, bids = first_quotes(calibrate, args={"bid": "prices * 0.99"})
    assert len(strikes) == len(bids) == 20
    assert list(expiries) == sorted(expiries) and 0.2 < expiries[0] < expiries[-1] < 3
    assert all((0.1 < vols) & (vols < 0.4)) and all(strikes > 50)


@pytest.mark.parametrize(
    "keywords",
    [
        {"args": {"vols": "vols*100"}},
        {"args": {"vols": "np.array(vols)*100"}},
        {"vols_in_percent": True},
    ],
)
def test_a_calibrator_may_take_vols_in_percent(keywords):
    def calibrate(strikes, maturities, vols, S0):
        raise Seen(vols)

    (vols,) = first_quotes(calibrate, **keywords)
    assert len(vols) == 20 and all((10 < vols) & (vols < 40))
