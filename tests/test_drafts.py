import pytest

from hullstrength.drafts import whole_file


def test_a_file_that_cannot_be_replaced_leaves_no_draft(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(OSError), whole_file(tmp_path / "taken", tmp_path / "draft") as file:
        file.write(b"new")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]
