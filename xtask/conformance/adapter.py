"""Answers the conformance kit with the library call that the first argument names.

The first line of output is the version of the package that the second argument names.
"""

import sys
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import ml_dtypes
import numpy as np
import segy.ibm
import segyio._segyio  # `tools.native` needs it, and does not import it.
import vax
from pandas.io.sas import sas_xport


def read_xport_column(data: bytes) -> Any:
    """Does what `pandas.read_sas` does with a numeric column."""
    column = np.frombuffer(data, "S8")
    values = sas_xport._parse_float_vec(column)
    values[sas_xport.XportReader._missing_double(None, column)] = np.nan
    return values


def array(data: bytes, dtype: str) -> Any:
    """Reads big-endian items into the host's byte order."""
    return np.frombuffer(data, ">" + dtype).astype(dtype)


CALLS: dict[str, Callable[[bytes], Any]] = {
    "tools.native": lambda data: segyio.tools.native(np.frombuffer(data, ">u4")),
    "ibm.ibm2ieee": lambda data: segy.ibm.ibm2ieee(array(data, "u4")),
    "ibm.ieee2ibm": lambda data: segy.ibm.ieee2ibm(array(data, "f4")),
    "read_sas": read_xport_column,
    "from_vax32": vax.from_vax32,
    "from_vax64": vax.from_vax64,
    "to_vax32": lambda data: vax.to_vax32(array(data, "f4")).view(">u4"),
    "astype(float16)": lambda data: array(data, "f8").astype(np.float16),
    "astype(bfloat16)": lambda data: array(data, "f8").astype(ml_dtypes.bfloat16).view("u2"),
    "astype(float8_e4m3fn)": lambda data: (
        array(data, "f4").astype(ml_dtypes.float8_e4m3fn).view("u1")
    ),
}

if __name__ == "__main__":
    call, package = sys.argv[1:]
    with np.errstate(all="ignore"):
        results = CALLS[call](bytes.fromhex(sys.stdin.read()))
    print(version(package))
    print(results.astype(results.dtype.newbyteorder(">")).tobytes().hex("\n", results.itemsize))
