import errno
import os
from pathlib import Path

import pytest

import exporters
from engine.model.plan import Plan
from exporters.atomic import ExportError, replacing
from tests.engine.planners.day.days import driver, plan
from tests.exporters import plans


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.csv"
    path.write_text("yesterday")
    return path


def test_a_full_disk_leaves_the_old_file_whole_and_nothing_else(old):
    with pytest.raises(ExportError, match=r"old\.csv: the disk is full"), replacing(old) as draft:
        draft.write_text("half of tod")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert old.read_text() == "yesterday"
    assert list(old.parent.iterdir()) == [old]


def test_an_interrupted_write_leaves_nothing(tmp_path):
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "new.csv"):
        raise KeyboardInterrupt
    assert list(tmp_path.iterdir()) == []


def test_a_file_that_excel_holds_is_named_and_left_whole(old, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(ExportError, match="open in another program such as Excel"):
        exporters.write(*plans.carpool(), old)
    assert old.read_text() == "yesterday"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.skipif(os.name == "nt", reason="links and modes are POSIX's")
def test_a_link_stays_a_link_and_the_file_keeps_its_mode(old):
    old.chmod(0o640)
    link = old.with_name("link.csv")
    link.symlink_to(old)
    with replacing(link) as draft:
        draft.write_text("today")
    assert link.is_symlink()
    assert (old.read_text(), old.stat().st_mode & 0o777) == ("today", 0o640)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing/a.xlsx", "there is no folder"),
        ("folder.pdf", "it is a folder"),
        ("a.docx", r"\.xlsx, \.pdf"),
    ],
)
def test_a_bad_target_is_refused_before_there_is_a_plan(tmp_path, name, cause):
    (tmp_path / "folder.pdf").mkdir()
    with pytest.raises(ExportError, match=cause):
        exporters.check_target(tmp_path / name)


def test_a_step_that_never_happens_is_named(old):
    with pytest.raises(ExportError, match="W1 has a step that never happens"):
        exporters.write(plans.carpool()[0], plan(driver("W1", "drive Depot>A inf inf")), old)


def test_checking_a_target_changes_nothing(old):
    exporters.check_target(old)
    exporters.check_target(old.with_name("NEW.XLSX"))
    assert (list(old.parent.iterdir()), old.read_text()) == ([old], "yesterday")


@pytest.mark.parametrize("suffix", exporters.FORMATS)
def test_an_empty_plan_and_a_plan_for_other_tables_still_export(tmp_path, suffix):
    exporters.write(plans.overnight()[0], Plan(), tmp_path / f"empty{suffix}")
    exporters.write(plans.overnight()[0], plans.carpool()[1], tmp_path / f"other{suffix}")
    assert [path.stat().st_size > 0 for path in tmp_path.iterdir()] == [True, True]
