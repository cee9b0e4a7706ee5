import doctest
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "python/README.md"])
def test_the_examples_print_what_the_page_says(page, tmp_path, monkeypatch):
    (tmp_path / "wavelet.segy").write_bytes((ROOT / "samples/wavelet.segy").read_bytes())
    monkeypatch.chdir(tmp_path)
    # A fence would pass for the last line of an example's output.
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > 0
    assert failed == 0
