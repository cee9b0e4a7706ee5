"""The table of cases that every front end runs."""

import math
from pathlib import Path

import numpy as np
import pytest

import floatcodec as fc

TABLE = Path(__file__).parents[2] / "crates/floatcodec/tests/cases/cases.tsv"
LINES = TABLE.read_text(encoding="utf-8").splitlines()
ROWS = [[*line.split("\t"), ""][:7] for line in LINES if not line.startswith("#")][1:]


def keywords(options):
    pairs = (option.partition("=") for option in options.split(",") if option)
    return {name: value in ("", "true") or value for name, _, value in pairs}


def read(fields, data, absent=None, **options):
    columns = fc.Frame(fields, absent).decode(data, str, **options).values()
    return " ".join(",".join(row) for row in np.column_stack(list(columns)))


def write(fields, records, absent=None, **options):
    frame = fc.Frame(fields, absent)
    cells = np.array([record.split(",") for record in records])
    columns = {}
    for name, empty in frame.decode(b"").items():
        taken, cells = np.hsplit(cells, [math.prod(empty.shape[1:])])
        columns[name] = taken.reshape(-1, *empty.shape[1:])
    return frame.encode(columns, **options).tobytes().hex()


def run(operation, source, target, given, **options):
    if operation == "write":
        return write(target, given.split(" "), **options)
    if operation == "encode":
        return fc.encode(given.split(" "), target, **options).tobytes().hex()
    data = bytes.fromhex(given)
    if operation == "read":
        return read(source, data, **options)
    if operation == "decode":
        return " ".join(fc.decode(data, source, str, **options))
    return fc.convert(data, source, target, **options).tobytes().hex()


@pytest.mark.filterwarnings("ignore::floatcodec.LossWarning", "ignore:.* was taken as")
@pytest.mark.parametrize("row", [row for row in ROWS if row[0] != "paste"], ids=" ".join)
def test_a_case(row):
    operation, source, target, options, given, output, remark = row
    report = fc.Report()
    if output.startswith("error: "):
        with pytest.raises(ValueError) as caught:  # noqa: PT011
            run(operation, source, target, given, **keywords(options))
        assert output.removeprefix("error: ") in str(caught.value)
        return
    result = run(operation, source, target, given, report=report, **keywords(options))
    assert result in (output, output.replace(" ", ""))
    losses = "" if report.exact == report.values else str(report)
    assert not losses if remark == "none" else remark in losses
