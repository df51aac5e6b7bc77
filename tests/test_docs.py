"""The examples in the manual, run as written."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize("page", ["your-data", "forecasting", "commands", "api"])
def test_examples_run(root, tmp_path, page):
    shutil.copytree(root / "notebooks", tmp_path / "notebooks")
    text = (root / "book" / f"{page}.md").read_text("utf-8")
    examples = re.findall(r"^```(bash|python)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert examples
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for language, code in examples:
        command = ["bash", "-ec", code] if language == "bash" else [sys.executable, "-c", code]
        ran = subprocess.run(
            command, cwd=tmp_path, env={**os.environ, "PATH": path}, capture_output=True, text=True
        )
        assert ran.returncode == 0, f"{code}\n{ran.stderr}"


def test_the_reference_lists_the_public_names(root):
    import epicore

    listed = re.findall(r":: epicore\.(\w+)", (root / "book" / "api.md").read_text("utf-8"))
    assert sorted(listed) == sorted(epicore.__all__)
    assert all(getattr(epicore, name).__doc__ for name in listed)
