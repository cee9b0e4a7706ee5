"""Exact, fast conversion between NumPy arrays and the float formats that real data is stuck in.

`decode`, `encode` and `convert` do the work, and `formats` lists the formats. `Frame` reads mixed
records, and `segy` reads seismic files. The modules `dask`, `numcodecs` and `zarr` need the extras
of the same names.
"""

from . import segy
from ._codes import Code, dlis_code, lis_code
from ._convert import convert, decode, encode, missing_tags
from ._detect import Candidate, Detection, detect
from ._formats import FormatInfo, formats
from ._frame import Frame
from ._ibm2ieee import ibm2float32, ibm2float64
from ._loss import ConversionError, LossWarning, Report
from ._native import VERSION

__version__ = VERSION
__all__ = [
    "Candidate",
    "Code",
    "ConversionError",
    "Detection",
    "FormatInfo",
    "Frame",
    "LossWarning",
    "Report",
    "convert",
    "decode",
    "detect",
    "dlis_code",
    "encode",
    "formats",
    "ibm2float32",
    "ibm2float64",
    "lis_code",
    "missing_tags",
    "segy",
]
