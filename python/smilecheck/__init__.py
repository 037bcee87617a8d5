"""Finds where an option pricer is wrong, and says why.

result = smilecheck.check(heston_call, "heston", returns="call", ranges={"expiry": (0.1, 5)})
result.assert_passed()
"""

from ._check import check
from ._price import price
from ._result import Result
from ._runtime import InputError, package_version

__all__ = ["InputError", "Result", "check", "price"]
__version__ = package_version()
