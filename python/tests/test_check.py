"""`smilecheck.check`, as a user's pytest file calls it."""

import asyncio
import functools
import json
import random
import socket
import subprocess
import threading
import time

import numpy as np
import pytest

import smilecheck

# Few cases are enough to show that a callable is reached.
QUICK = {"returns": "call", "runs": 2}


def black_price(forward, strike, expiry, vol):
    from math import erfc, log, sqrt

    deviation = vol * sqrt(expiry)
    d1 = log(forward / strike) / deviation + deviation / 2
    return (forward * erfc(-d1 / sqrt(2)) - strike * erfc((deviation - d1) / sqrt(2))) / 2


def test_a_right_closure_passes_in_this_thread_and_leaves_all_as_it_was(example, project, capsys):
    threads = set()

    def price(S, K, T, r, q, v0, kappa, theta, sigma, rho):
        threads.add(threading.get_ident())
        print("pricing")
        return example["heston_call"](S, K, T, r, q, v0, kappa, theta, sigma, rho)

    before = random.getstate(), np.random.get_state()[1].tolist()
    result = smilecheck.check(price, "heston", **QUICK)
    result.assert_passed()
    assert (result.passed, result.grade, result.limits, result.faults) == (True, "right", None, [])
    assert threads == {threading.get_ident()}
    assert (random.getstate(), np.random.get_state()[1].tolist()) == before
    assert list(project.iterdir()) == []
    assert capsys.readouterr().out == ""
    assert "called as price(S=spot" in str(result)
    assert "your code printed: pricing" in result.notes


def test_a_failure_shows_the_verdict_and_its_replay_and_limits_work(example):
    function = lambda S, K, T, r, q, v0, kappa, theta, xi, rho: example["heston_call"](  # noqa: E731
        S, K, T, r, q, v0, kappa, theta, min(xi, 0.85), rho
    )
    result = smilecheck.check(function, "heston", returns="call")
    assert not result
    with pytest.raises(AssertionError, match=r"^FAIL Wrong in markets. <lambda>"):
        result.assert_passed()
    assert result.grade == "wrong-in-markets"
    failed = next(claim for claim in result.results["claims"] if claim.get("counterexample"))
    assert not eval(failed["replay"], {"smilecheck": smilecheck, "function": function}).passed
    assert 0.5 < result.limits["xi"]["max"] <= 0.86
    assert smilecheck.check(function, "heston", ranges=result.limits, **QUICK).passed


def test_the_same_seed_asks_the_same_questions_in_the_same_order(example):
    def questions():
        asked = []

        def price(S, K, T, r, q, v0, kappa, theta, xi, rho):
            asked.append((S, K, T, r, q, v0, kappa, theta, xi, rho))
            return example["heston_call"](*asked[-1])

        smilecheck.check(price, "heston", seed=5, **QUICK)
        return asked

    assert questions() == questions()


@pytest.mark.parametrize("kind", ["method", "object", "partial", "async"])
def test_any_callable_is_bound(example, kind):
    class Desk:
        def __call__(self, S, K, T, r, q, v0, kappa, theta, xi, rho, engine=None):
            return engine(S, K, T, r, q, v0, kappa, theta, xi, rho)

        async def later(self, S, K, T, r, q, v0, kappa, theta, xi, rho, engine):
            await asyncio.sleep(0)
            return self(S, K, T, r, q, v0, kappa, theta, xi, rho, engine)

    desk, engine = Desk(), {"engine": example["heston_call"]}
    subject, args = {
        "method": (desk.__call__, engine),
        "object": (desk, engine),
        "partial": (functools.partial(desk, **engine), None),
        "async": (desk.later, engine),
    }[kind]
    assert smilecheck.check(
        subject, "heston", args=args, regime="heston-equity-index", **QUICK
    ).passed


def test_what_a_partial_pins_is_kept():
    class Seen(BaseException):
        pass

    def price(S, K, T, r, q, v0, kappa, theta, xi, rho, option):
        raise Seen(q, rho, option)

    pinned = functools.partial(price, q=0.0, rho=-0.123, option="put")
    with pytest.raises(Seen) as seen:
        smilecheck.check(pinned, "heston", returns="price")
    assert seen.value.args == (0, -0.123, "put")


def test_a_setting_is_varied(example):
    limits = set()

    def price(S, K, T, r, q, v0, kappa, theta, xi, rho, limit=1):
        limits.add(limit)
        return example["lewis_call"](S, K, T, r, q, (v0, kappa, theta, xi, rho), limit)

    keywords = {"vary": {"limit": [10, 10**9]}, "regime": "heston-equity-index", **QUICK}
    assert smilecheck.check(price, "heston", **keywords).passed
    assert limits == {10, 10**9}


def test_a_call_that_hangs_is_given_up(example):
    hung = []

    def price(S, K, T, r, q, v0, kappa, theta, xi, rho):
        if T > 2 and not hung:
            hung.append(T)
            time.sleep(600)
        return example["heston_call"](S, K, T, r, q, v0, kappa, theta, xi, rho)

    result = smilecheck.check(price, "heston", time_limit=1, **QUICK)
    assert not result.passed
    assert "gave no answer within 1 s" in json.dumps(result.results)


def test_an_interrupt_is_passed_on():
    def price(S, K, T, r, q, v0, kappa, theta, xi, rho):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        smilecheck.check(price, "heston", **QUICK)


def test_a_peer_without_the_secret_is_not_answered():
    from smilecheck._server import Server
    from smilecheck_host.host import Host

    server = Server(Host([], {}))
    with server.running(), socket.create_connection(server.listener.getsockname()) as peer:
        peer.sendall(b"0" * 32 + b"\n")
        assert peer.recv(1) == b""


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"ranges": {"expiry": (5, 1)}, "returns": "call"}, "expiry"),
        ({"bp": -1}, "--bp = -1"),
        ({}, r'(?s)pass --returns call.*returns="call"'),
    ],
)
def test_bad_input_is_an_error_and_no_verdict(example, keywords, message):
    with pytest.raises(smilecheck.InputError, match=message):
        smilecheck.check(example["heston_call"], "heston", **keywords)


def test_a_file_is_run_by_this_interpreter_and_keeps_the_files_named(root, project):
    (project / "model.py").write_text(
        "import numpy\n" + (root / "examples/python/heston.py").read_text()
    )
    result = smilecheck.check("model.py:heston_call", "heston", out="report", **QUICK)
    assert result.passed
    assert (project / "report/index.html").read_text() == result.html
    assert f'"numpy": "{np.__version__}"' in json.dumps(result.results)


def test_the_command_has_the_one_version_and_the_exit_codes(root):
    version = json.loads((root / "package.json").read_text())["version"]
    assert smilecheck.__version__ == version
    assert subprocess.check_output(["smilecheck", "--version"], text=True).strip() == version
    assert subprocess.run(["smilecheck", "check", "--as", "nothing"]).returncode == 2


def test_the_wheel_holds_what_typescript_and_workbooks_need(project):
    import pandas as pd

    subprocess.run(["smilecheck", "init"], check=True)
    subprocess.run(["smilecheck", "check", "my-hagan", "--runs", "2"], check=True)
    option = {"forward": [100], "strike": [110], "expiry": [2], "vol": [0.2]}
    pd.DataFrame(option).to_excel(project / "options.xlsx", index=False)
    table = subprocess.check_output(["smilecheck", "price", "--method", "black", "options.xlsx"])
    assert f"{black_price(100, 110, 2, 0.2):.12f}"[:9] in table.decode()


def test_reference_prices_come_from_dicts_or_a_frame():
    import pandas as pd

    flat = {"spot": 100, "expiry": 2, "v0": 0.04, "kappa": 1, "theta": 0.04, "xi": 0, "rho": 0}
    options = [
        {**flat, "strike": 110, "option": "call", "book": 'a,"b"\n007'},
        {**flat, "strike": 120},
    ]
    for given in (options, pd.DataFrame(options)):
        rows = smilecheck.price(given, "heston-fourier", greeks=True)
        assert [row["price"] for row in rows] == pytest.approx(
            [black_price(100, strike, 2, 0.2) for strike in (110, 120)], rel=1e-9
        )
        assert rows[0]["book"] == 'a,"b"\n007'
        assert 0 < rows[0]["delta"] < 1
    with pytest.raises(smilecheck.InputError, match="strike = -1"):
        smilecheck.price([{**flat, "strike": -1}], "heston-fourier")
