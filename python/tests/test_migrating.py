"""Runs each replacement in the manual beside the call that it replaces."""

import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pyreadstat
import pytest
import segy.ibm
import segyio
import vax
from numpy.testing import assert_array_equal
from oracle import ibm32_bits, ibm32_values

import floatcodec as fc

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/migrating.md").read_text(encoding="utf-8")
PAIRS = re.findall(r"^\| `(.+)` \| `(fc\..+)` \|$", PAGE, re.MULTILINE)
# The real package does not import under NumPy 2, so the formula stands in for it.
IBM2IEEE = SimpleNamespace(
    ibm2float32=lambda bits: ibm32_values(bits).astype("f4"), ibm2float64=ibm32_values
)


def test_every_row_of_the_table_is_run():
    assert len(PAIRS) == PAGE.count("| `fc.") > 0


@pytest.mark.parametrize(("theirs", "ours"), PAIRS)
def test_a_replacement_gives_the_same_result(rng, theirs, ours):
    # Each word has a VAX exponent in the middle of the range, and any sign and fraction.
    words = rng.integers(0x3000, 0x5000, 4000) | rng.integers(0, 2, 4000) << 15
    names = {"np": np, "fc": fc, "segy": segy, "segyio": segyio, "vax": vax, "ibm2ieee": IBM2IEEE}
    names |= {
        "bits": ibm32_bits(rng, (50, 20)).astype("u4"),
        "values": np.float32(rng.normal(size=(50, 20)) * 10.0 ** rng.integers(-20, 20, 20)),
        "data": words.astype("<u2").tobytes(),
        "path": str(ROOT / "samples/wavelet.segy"),
    }
    theirs, ours = np.asarray(eval(theirs, names)), np.asarray(eval(ours, names))
    assert_array_equal(ours, theirs)
    assert ours.dtype.newbyteorder("=") == theirs.dtype


def test_pandas_reads_a_transport_file_as_the_page_says(rng, tmp_path):
    (call,) = re.findall(r'`(fc\.decode\(data, "sas8".*?)`', PAGE)
    path = tmp_path / "a.xpt"
    pyreadstat.write_xport(pd.DataFrame({"X": np.ones(100)}), str(path), file_format_version=5)
    data = (rng.integers(1 << 52, 1 << 56, 100) | 0x42 << 56).astype(">u8").tobytes()
    path.write_bytes(path.read_bytes()[:-800] + data)
    assert_array_equal(eval(call, {"fc": fc, "data": data}), pd.read_sas(path)["X"])
