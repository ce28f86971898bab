"""A power function in plain arithmetic, for the kernel.

The C library's takes one number at a time, and would cost nearly as much as all the rest of a curve.
This one compiles to vector code and agrees with it to about 1e-14.
"""

import math

import numpy as np

_LN2 = math.log(2)
_ROOT_HALF_BITS = np.float64(0.5**0.5).view(np.int64)
_ATANH_SERIES = tuple(1 / n for n in range(17, 0, -2))
_EXP_SERIES = tuple(1 / math.factorial(n) for n in range(11, -1, -1))


def series_power(base: float, exponent: float) -> float:
    """`base ** exponent`, for a positive base and a result that neither overflows nor underflows."""
    # The base is 2**whole times a fraction near 1, whose logarithm is 2 atanh(z).
    bits = np.float64(base).view(np.int64)
    whole = (bits - _ROOT_HALF_BITS) >> 52
    fraction = np.int64(bits - (whole << 52)).view(np.float64)
    z, atanh = (fraction - 1) / (fraction + 1), 0.0
    for coefficient in _ATANH_SERIES:
        atanh = atanh * (z * z) + coefficient
    doublings = exponent * (np.int32(whole) + 2 / _LN2 * z * atanh)

    nearest = np.floor(doublings + 0.5)
    rest, exponential = (doublings - nearest) * _LN2, 0.0
    for coefficient in _EXP_SERIES:
        exponential = exponential * rest + coefficient
    result: float = exponential * np.int64((np.int64(np.int32(nearest)) + 1023) << 52).view(np.float64)
    return result
