"""What a design's DXF files share: the header, tables and objects, as ezdxf writes them, once."""

import io
import uuid
from collections.abc import Iterable, Sequence

from ezdxf.document import Drawing

_MOST_COUNTED = 32_767  # a table's count has 16 bits, and is only a hint
_TYPE, _NAME, _VARIABLE, _COUNT = 0, 2, 9, 70
_TABLES, _SECTIONS = ("LAYER", "DIMSTYLE", "BLOCK_RECORD"), ("BLOCKS", "ENTITIES")
_VARIABLES = {"$HANDSEED": "{seed:X}", "$FINGERPRINTGUID": "{guid}", "$VERSIONGUID": "{version}"}
_VIEW = {12: "{centre[0]!r}", 22: "{centre[1]!r}", 40: "{height!r}"}
_Tags = list[tuple[int, str]]


def _records(document: Drawing) -> list[_Tags]:
    file = io.StringIO()
    document.write(file)
    lines, records = file.getvalue().rstrip("\n").split("\n"), list[_Tags]()
    for code, value in zip(map(int, lines[::2]), lines[1::2], strict=True):
        if code == _TYPE:
            records.append([])
        records[-1].append((code, value))
    return records


def _text(tags: _Tags) -> str:
    return "".join(f"{code:3}\n{value}\n" for code, value in tags)


def _with_fields(tags: _Tags, fields: dict[int, str]) -> str:
    """For `str.format`. A header's variables are known by name, and the rest by group code."""
    filled, variable = [], None
    for code, value in tags:
        literal = value.replace("{", "{{").replace("}", "}}")
        filled.append((code, variable or fields.get(code, literal)))
        variable = _VARIABLES.get(value) if code == _VARIABLE else None
    return _text(filled)


def _guid() -> str:
    return f"{{{str(uuid.uuid4()).upper()}}}"


class Template:
    """Of a document without entities, which has every layer and dimension style of any file."""

    def __init__(self, document: Drawing) -> None:
        self._entries: dict[str, dict[str, str]] = {table: {} for table in _TABLES}
        parts, section, table = [], "", ""
        for tags in _records(document):
            kind, by_code = tags[0][1], dict(reversed(tags))
            if kind in _TABLES:
                self._entries[kind][by_code[_NAME]] = _text(tags)
                continue
            fields = _VIEW if kind == "VPORT" else {}
            if kind == "SECTION":
                section = by_code[_NAME]
            elif kind == "TABLE" and (table := by_code[_NAME]) in _TABLES:
                fields = {_COUNT: f"{{counts[{table}]}}"}
            elif kind == "ENDTAB" and table in _TABLES:
                parts.append(f"{{added[{table}]}}")
            elif kind == "ENDSEC" and section in _SECTIONS:
                parts.append(f"{{added[{section}]}}")
            parts.append(_with_fields(tags, fields))
        self._form = "".join(parts)
        self.first_free_handle = int(document.header["$HANDSEED"], 16)
        self.model_space: str = document.modelspace().block_record_handle
        self.block_table: str = document.block_records.head.dxf.handle

    def filled(
        self,
        layers: Iterable[str],
        dimension_styles: Iterable[str],
        block_records: list[str],
        blocks: list[str],
        entities: list[str],
        free_handle: int,
        centre: Sequence[float],
        height: float,
    ) -> str:
        """A file that lists only these layers and styles, and opens on this view."""
        own = self._entries
        added = {
            "LAYER": [own["LAYER"][name] for name in layers],
            "DIMSTYLE": [own["DIMSTYLE"][name] for name in dimension_styles],
            "BLOCK_RECORD": [*own["BLOCK_RECORD"].values(), *block_records],
            "BLOCKS": blocks,
            "ENTITIES": entities,
        }
        return self._form.format(
            added={name: "".join(records) for name, records in added.items()},
            counts={table: min(len(added[table]), _MOST_COUNTED) for table in _TABLES},
            seed=free_handle,
            guid=_guid(),
            version=_guid(),
            centre=list(map(float, centre)),
            height=float(height),
        )
