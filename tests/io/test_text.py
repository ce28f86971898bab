import pytest

from hullstrength.errors import InputError
from hullstrength.io.text import read_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_is_read_without_a_warning(tmp_path, encoding, line_end):
    (tmp_path / "a").write_bytes(f"name: convés 甲板{line_end}t: 12{line_end}".encode(encoding))
    assert read_text(tmp_path / "a", 1000) == ("name: convés 甲板\nt: 12\n", ())


@pytest.mark.parametrize(
    ("word", "encoding", "named"),
    [
        ("Außenhaut, seção N/mm²", "cp1252", "Windows-1252"),
        ("Верхняя палуба", "cp1251", "Cyrillic"),
        ("上甲板のロンジ", "cp932", "Japanese"),
        ("상갑판 보강재", "cp949", "Korean"),
        ("主甲板纵骨", "gbk", "Chinese"),
    ],
)
def test_a_guessed_code_page_is_named(tmp_path, word, encoding, named):
    (tmp_path / "a").write_bytes(f"name: {word}\n".encode(encoding))
    text, (finding,) = read_text(tmp_path / "a", 1000)
    assert text == f"name: {word}\n"
    assert (finding.code, finding.severity) == ("encoding-guessed", "note") and named in finding.text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (bytes(range(90)), "binary"),
        (b"PK\x03\x04abc", "zip"),
        (b"\xd0\xcf\x11\xe0abc", "save it as plain XLSX"),
        (b"a" * 101, "larger than the limit of 100 bytes"),
        (b"\xef\xbb\xbfa\nb\xff", "line 2: the file begins as UTF-8"),
    ],
)
def test_what_is_not_text_is_refused(tmp_path, content, cause):
    (tmp_path / "a").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "a", 100)


def test_a_missing_file_and_a_folder_are_told_apart(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_text(tmp_path / "a", 100)
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path, 100)
