"""IBM floats by their formula, which float64 holds exactly for ibm32."""

import numpy as np


def ibm32_values(bits):
    bits = np.asarray(bits).astype(np.int64)
    magnitude = np.ldexp((bits & 0xFFFFFF).astype(np.float64), 4 * ((bits >> 24 & 0x7F) - 64) - 24)
    return np.where(bits >> 31 & 1, -magnitude, magnitude)


def ibm32_bits(rng, shape):
    """Normalised big-endian patterns that are well inside float32's range."""
    sign, exponent = rng.integers(0, 2, shape), rng.integers(60, 70, shape)
    return (sign << 31 | exponent << 24 | rng.integers(1 << 20, 1 << 24, shape)).astype(">u4")


def traces(rng, count, samples):
    """Traces as SEG-Y has them, and their values."""
    records = np.zeros(count, [("header", "u1", 240), ("samples", ">u4", (samples,))])
    records["header"] = 0x7F
    records["samples"] = ibm32_bits(rng, (count, samples))
    return records, ibm32_values(records["samples"])
