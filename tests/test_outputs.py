from pathlib import Path

import pytest

from epicore.errors import InputError
from epicore.outputs import replacing


def write(out, **files):
    with replacing(out) as staging:
        for name, text in files.items():
            (staging / name).write_text(text)


def contents(folder):
    return {p.name: p.read_text() for p in folder.iterdir() if p.name != ".epicore.json"}


def test_a_second_run_replaces_its_own_files_and_keeps_others(tmp_path):
    write(tmp_path, report="old", stale="old")
    (tmp_path / "notes").write_text("mine")
    write(tmp_path, report="new")
    assert contents(tmp_path) == {"report": "new", "notes": "mine"}


@pytest.mark.parametrize("earlier_run", [False, True])
def test_a_foreign_or_edited_file_is_never_overwritten(tmp_path, earlier_run):
    if earlier_run:
        write(tmp_path, report="old")
    (tmp_path / "report").write_text("mine")
    with pytest.raises(InputError, match="report is in the way"):
        write(tmp_path, report="new")
    assert contents(tmp_path) == {"report": "mine"}


def test_a_failed_run_leaves_earlier_results(tmp_path):
    write(tmp_path, report="old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path) as staging:
        (staging / "report").write_text("half")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {"report": "old"}


@pytest.mark.parametrize("fail_at", range(6))
def test_an_interrupt_during_the_swap_is_undone(tmp_path, monkeypatch, fail_at):
    write(tmp_path, a="old", b="old")
    rename, calls = Path.rename, iter(range(99))

    def flaky(self, target):
        if next(calls) == fail_at:
            raise KeyboardInterrupt
        return rename(self, target)

    monkeypatch.setattr(Path, "rename", flaky)
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path, a="new", b="new")
    assert contents(tmp_path) == {"a": "old", "b": "old"}
    write(tmp_path, a="later")
    assert contents(tmp_path) == {"a": "later"}


def test_a_file_is_refused_as_the_folder(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(InputError, match="another --out"):
        write(tmp_path / "out", report="new")
