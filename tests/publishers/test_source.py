import pytest

from kvartal.errors import KvartalError
from kvartal.publishers.source import Source
from publishers.spreadsheets import xls, xlsx, zipped

KINDS = {
    "workbook": [xlsx([[1]]), xls([[1]])],
    "archive": [zipped({"a.csv": "1"}), zipped({})],
    "html": [b"<!DOCTYPE html><p>", "\n<html>".encode("utf-16")],
    "xml": [b'\xef\xbb\xbf<?xml version="1.0"?><a/>'],
    "json": [b' {"a": 1}', b'[{"a": 1}]', b"[]", b"[1, 2]"],
    "text": [b"", b"a,b", b"PKO,1", b"[2024] Prices"],
    "other": [b"%PDF-1.7", b"Rar!\x1a", zipped({"[Content_Types].xml": "", "word/document.xml": ""})],
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_is_told_by_its_content_and_not_its_name(kind):
    assert {Source("f.csv", content).kind for content in KINDS[kind]} == {kind}


def test_xml_is_read_in_the_encoding_that_it_declares():
    assert Source("f", '<?xml version="1.0" encoding="windows-1251"?><a>Евро</a>'.encode("cp1251")).xml.text == "Евро"


def test_entities_are_never_expanded(tmp_path):
    (own := tmp_path / "own.txt").write_text("text")
    for entity in ('"text"', f'SYSTEM "{own.as_uri()}"'):
        with pytest.raises(KvartalError, match="never expanded"):
            _ = Source("f", f"<!DOCTYPE a [<!ENTITY e {entity}>]><a>&e;</a>".encode()).xml


@pytest.mark.parametrize(("form", "content"), [("xml", b"<a><b>"), ("json", b'{"a": [1'), ("json", b"[" * 5000)])
def test_a_cut_off_reply_says_so(form, content):
    with pytest.raises(KvartalError, match="f is cut off"):
        getattr(Source("f", content), form)
