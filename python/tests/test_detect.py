import gzip
from pathlib import Path

import numpy as np
import pytest

import floatcodec as fc


@pytest.mark.parametrize("name", ["ibm32", "f32le", "f64be", "vaxf"])
def test_a_signal_gives_its_format_away(rng, name):
    signal = np.sin(np.arange(4000) / 9) * 100 + rng.normal(size=4000)
    stored = fc.encode(signal, name)
    found = fc.detect(stored)
    assert (found.format, found.doubt, found.candidates[0].format) == (name, None, name)
    assert fc.detect(stored.tobytes()) == found
    for candidate in found.candidates:
        assert candidate.format in {s for each in fc.formats().values() for s in each.spellings}


@pytest.mark.parametrize("data", [b"", bytes(4000), b"1.5, 2.5\n" * 500])
def test_bytes_that_prove_nothing_get_a_doubt(data):
    found = fc.detect(data)
    assert found.format is None
    assert found.doubt


def test_a_segy_file_is_recognised():
    path = Path(__file__).parents[2] / "samples/wavelet.segy"
    assert fc.detect(np.memmap(path, mode="r")).segy == "ibm32"


def test_wider_integers_have_no_stored_bytes_to_judge():
    with pytest.raises(TypeError, match="expected bytes"):
        fc.detect(np.zeros(100, ">u4"))


def test_a_container_is_named_and_not_read_as_values():
    found = fc.detect(gzip.compress(fc.encode(np.arange(4000) / 9, "ibm32").tobytes()))
    assert found.format is None
    assert found.container == "gz"
    assert "gzip" in found.doubt
