"""Whether a table is an edge list, a matrix or a survey, and where its header and columns are."""

import re
from collections import Counter
from dataclasses import dataclass

from hedonic_logic.formats.adjacency import find_matrix, read_matrix
from hedonic_logic.formats.cells import Row, Sheet, cell
from hedonic_logic.formats.decimals import is_number
from hedonic_logic.formats.edge_list import EdgeColumns, read_edges
from hedonic_logic.formats.headings import find_column, roles
from hedonic_logic.formats.network import Network
from hedonic_logic.formats.options import Options
from hedonic_logic.formats.survey import looks_like_survey, read_survey
from hedonic_logic.formats.text import folded, some, warn
from hedonic_logic.model.errors import InputError

TOP = 12
"""The header is looked for in this many rows."""

_SAMPLE = 2000


@dataclass
class _Split:
    titles: list[Row]
    header: Row | None
    body: list[Row]

    @property
    def headings(self) -> list[str]:
        return self.header[1] if self.header else []


def read_table(sheet: Sheet, kind: str | None, options: Options) -> Network:
    if not sheet.rows:
        raise InputError("there are no rows in it")
    kind = None if kind == "table" else kind
    split = _by_headings(sheet.rows, options)
    may_be_matrix = kind == "matrix" or (kind is None and split is None and not options.columns)
    if may_be_matrix and (matrix := find_matrix(sheet, options, forced=kind == "matrix")):
        return read_matrix(matrix, sheet, options)
    split = split or _by_shape(sheet, kind, options)
    network = _read(split, sheet, kind, options)
    notes = [f"title on {sheet.unit} {line}" for line, _ in split.titles[:1]]
    if split.header and not _is_header(split.headings):
        notes.append(f"headings on {sheet.unit} {split.header[0]}")
    network.remarks[:0] = sheet.remarks + notes
    return network


def _is_header(cells: list[str]) -> bool:
    found = roles(cells[:200]).keys()
    return found >= {"source", "target"} or found >= {"person", "friend"}


def _by_headings(rows: list[Row], options: Options) -> _Split | None:
    """Find a row of known headings. Words that come back as names below are no headings."""
    named = {folded(c) for c in options.columns if isinstance(c, str) and not c.isdecimal()}
    for at, (_, cells) in enumerate(rows[:TOP] if options.header is not False else []):
        if named and named <= set(map(folded, cells)):
            return _Split(rows[:at], rows[at], rows[at + 1 :])
        if _is_header(cells) and (options.header or not _is_data(cells, rows[at + 1 : _SAMPLE])):
            if any(len(above) >= len(cells) and _recurs(above, rows) for _, above in rows[:at]):
                return None
            return _Split(rows[:at], rows[at], rows[at + 1 :])
    return None


def _is_data(cells: list[str], below: list[Row]) -> bool:
    """Node 1, Node 2 is an edge if Node 3 follows."""
    found = roles(cells)
    columns = found.get("source", []) + found.get("target", []) + found.get("person", [])
    stems = {_stem(cells[column]) for column in columns}
    if len(stems) > 1 and "weight" in found:
        return False
    if len(stems) > 1:
        return any(row != cells and stems & set(row[:2]) for _, row in below) and len(cells) == 2
    numbered = any(_stem(cells[column]) != cells[column] for column in columns)
    return (
        numbered
        and not (len(cells) > 2 and not is_number(cells[2]))
        and (not below or any(_stem(cell(row, columns[0])) in stems for _, row in below))
    )


def _stem(text: str) -> str:
    return re.sub(r"(\d{1,9}|(?<=[\W_])[A-Za-z])$", "", text)


def _recurs(cells: list[str], rows: list[Row]) -> bool:
    """Whether one of this row's first two cells is in another row too."""
    own = set(cells[:2]) - {""}
    return any(row is not cells and not own.isdisjoint(row) for _, row in rows)


def _by_shape(sheet: Sheet, kind: str | None, options: Options) -> _Split:
    """Without known headings, a title or a header is a top row that is unlike the rest."""
    rows = sheet.rows
    start = 0
    while start < min(TOP, len(rows) - 1) and _is_title(rows[start][1], rows, start, sheet):
        start += 1
    titles, first, rest = rows[:start], rows[start], rows[start + 1 :]
    if titles:
        skipped = [f"{sheet.unit} {line} ({' '.join(cells)[:40]!r})" for line, cells in titles]
        warn(f"skipped as a title: {some(skipped)}")
    headed = options.header
    if headed is None:
        headed = _unlike(first[1], rest[:_SAMPLE], kind) and not _recurs(first[1], rest)
        if not headed:
            _warn_if_header(first, rest, sheet)
    return _Split(titles, first, rest) if headed else _Split(titles, None, [first, *rest])


def _is_title(cells: list[str], rows: list[Row], at: int, sheet: Sheet) -> bool:
    below = [row for _, row in rows[at + 1 : _SAMPLE]]
    width = Counter(map(len, below)).most_common(1)[0][0]
    if width == 1 or (len(cells) == 1 and _recurs(cells, rows)):
        return False
    if len(cells) == 1:
        return True
    edge_like = len(cells) == 2 or is_number(cells[2]) or cells[2].startswith("{")
    even = all(len(row) == width for row in below[len(below) // 2 :])
    prose = sheet.delimiter == " " and even and len(cells) != width and not edge_like
    return prose and not _recurs(cells, rows)


def _unlike(first: list[str], rest: list[Row], kind: str | None) -> bool:
    """Words above a column of numbers, or a row of strangers above a survey."""
    if not rest:
        return False
    for column, heading in enumerate(first[:3]):
        below = [text for _, cells in rest if (text := cell(cells, column))]
        worded = not is_number(heading) and heading.lower().lstrip("+-") not in ("nan", "inf")
        if worded and below and all(map(is_number, below)):
            return column == 2 or not any(map(is_number, first))
    if kind == "survey" or looks_like_survey(rest):
        return {text for _, cells in rest for text in cells}.isdisjoint(filter(None, first))
    return False


def _warn_if_header(first: Row, rest: list[Row], sheet: Sheet) -> None:
    line, cells = first
    if len(cells) != 2 or len(rest) < 3:
        return
    if all(text.isdecimal() and len(text) < 10 for text in cells):
        ends = [text for _, row in rest for text in row[:2]] if int(cells[1]) == len(rest) else []
        doubtful = bool(ends) and cells[1] not in ends and len(set(ends)) <= int(cells[0])
    else:
        doubtful = not _recurs(cells, rest) and all(_recurs(row, rest) for _, row in rest[:3])
    if doubtful:
        warn(
            f"{sheet.unit} {line} ({cells[0]!r}, {cells[1]!r}) was read as data; "
            "give --header if it is a header, or --no-header if not"
        )


def _read(split: _Split, sheet: Sheet, kind: str | None, options: Options) -> Network:
    headings = split.headings
    body = [row for row in split.body if row[1] != headings]  # joined files repeat their header
    width = max(len(headings), max((len(cells) for _, cells in body), default=0))
    found = roles(headings)
    chosen = [find_column(wanted, headings, width) for wanted in options.columns]
    edge_headings = "source" in found and "target" in found
    survey_headings = not edge_headings and "person" in found and "friend" in found
    weight = find_column(options.weight, headings, width) if options.weight else None
    if kind is None:
        rated = weight is not None or ("weight" in found and len(found.get("friend", ())) == 1)
        if chosen:
            picked = [(line, [cell(cells, c) for c in chosen]) for line, cells in body[:_SAMPLE]]
            is_survey = len(chosen) > 3 or looks_like_survey(picked)
            is_survey |= survey_headings and set(chosen[1:]) <= set(found["friend"])
        else:
            is_survey = survey_headings or (not edge_headings and looks_like_survey(body))
        kind = "survey" if is_survey and not rated else "edges"
    if not chosen and edge_headings:
        chosen = [found["source"][0], found["target"][0]]
    elif not chosen and survey_headings:
        chosen = [found["person"][0], *found["friend"][: None if kind == "survey" else 1]]
    if kind == "survey":
        beyond = range(len(headings), width) if chosen[-1:] == [len(headings) - 1] else ()
        used = [*chosen, *(() if options.columns else beyond)] or list(range(width))
        network = read_survey(body, used, sheet, options)
    else:
        columns = _edge_columns(chosen, weight, split, width, sheet, options)
        columns.one_way = survey_headings
        used = columns.used()
        network = read_edges(body, columns, sheet, options)
    if ignored := [repr(h) for column, h in enumerate(headings) if h and column not in used]:
        network.remarks.append(f"ignored column{'s' * (len(ignored) > 1)} {some(ignored)}")
    return network


def _edge_columns(
    chosen: list[int], weight: int | None, split: _Split, width: int, sheet: Sheet, options: Options
) -> EdgeColumns:
    headings, found = split.headings, roles(split.headings)
    if len(chosen) > 3:
        raise InputError("an edge list has two columns of names and at most one of weights")
    if not options.columns:
        _require_width(split, len(headings) if chosen else 3, sheet)
    if width < 2:
        raise InputError(
            "no format was recognised, and as a table it has one column; "
            "give --format or --delimiter"
        )
    source, target, *rest = chosen or range(min(width, 3))
    if weight is None and rest:
        weight = rest[0]
    elif weight is None and not options.columns:
        weight = found.get("weight", [None])[0]
    return EdgeColumns(source, target, weight, found.get("type", [None])[0])


def _require_width(split: _Split, most: int, sheet: Sheet) -> None:
    for line, cells in split.body:
        if len(cells) > most:
            raise InputError(
                f"{sheet.unit} {line} has {len(cells)} cells, where an edge here has at most "
                f"{most}; quote names that hold the delimiter, or say what the table is with "
                "--format matrix, --format survey or --column"
            )
