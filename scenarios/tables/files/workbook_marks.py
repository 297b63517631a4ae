"""What openpyxl's fast reader leaves out of a worksheet, found in its XML."""

import html
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)"')
_FORMULA = re.compile(
    rb'<c r="([A-Z]+)(\d+)"([^>]*)><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v>([^<]*)</v>|<v ?/>)?</c>'
)
_PAGE_TEXT = re.compile(rb"<(?:\w+:)?(?:odd|even|first)(?:Header|Footer)>([^<]+)")
_PAGE_CODE = re.compile(r'&(?:"[^"]*"|K\w{6}|\d+|\w)')


@dataclass(frozen=True)
class Marks:
    """Columns count from 0, and rows from 1."""

    merged: list[tuple[int, ...]] = field(default_factory=list)  # left, right, top, bottom
    uncalculated: dict[int, list[int]] = field(default_factory=dict)  # rows by column
    notes: list[tuple[str, str]] = field(default_factory=list)  # where, and the text


def scan_worksheet(archive: zipfile.ZipFile, part: str) -> Marks:
    # Libraries that cannot calculate store 0 for each formula, and ask Excel to do it on loading.
    book = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    zero_is_a_placeholder = b'fullCalcOnLoad="1"' in book
    marks, text = Marks(), b""
    with archive.open(part) as file:
        while block := file.read(1 << 22):
            text = text[-20_000:] + block  # longer than any cell; finding one twice does no harm
            if b"mergeCell " in text:
                for left, top, right, bottom in _MERGED.findall(text):
                    marks.merged.append((_position(left), _position(right), int(top), int(bottom)))
            for letters, row, attributes, value in _FORMULA.findall(text) if b"<f" in text else []:
                has_none = not value and b't="str"' not in attributes
                if has_none or (value == b"0" and zero_is_a_placeholder):
                    marks.uncalculated.setdefault(_position(letters), []).append(int(row))
    # The page's header and footer follow all the cells.
    for found in _PAGE_TEXT.findall(text) if b"headerFooter" in text else []:
        words = _PAGE_CODE.sub(" ", html.unescape(found.decode(errors="replace")))
        marks.notes.append(("the page's header or footer", words))
    marks.notes.extend(_attached_notes(archive, part))
    return marks


def _attached_notes(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[str, str]]:
    folder, name = posixpath.split(part)
    if (links := f"{folder}/_rels/{name}.rels") not in archive.namelist():
        return
    for link in ElementTree.fromstring(archive.read(links)):
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        holds_text = link.get("Type", "").endswith(("/comments", "/drawing"))
        if holds_text and target in archive.namelist():
            root = ElementTree.fromstring(archive.read(target))
            for comment in root.iterfind(".//{*}comment"):
                yield f"the comment on cell {comment.get('ref')}", _text_of(comment)
            for paragraph in root.iterfind(".//{*}txBody/{*}p"):
                yield "a text box", _text_of(paragraph)


def _text_of(element: ElementTree.Element) -> str:
    return "".join(run.text or "" for run in element.iterfind(".//{*}t"))


def _position(letters: bytes) -> int:
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(letters.decode()) - 1
