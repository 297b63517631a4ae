"""Printing. Everything goes out as plain text, so that a name is never read as markup."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich import box
from rich.console import Console
from rich.progress import (
    BarColumn,
    MofNCompleteColumn,
    Progress,
    TextColumn,
    TimeRemainingColumn,
)
from rich.table import Table
from rich.text import Text

from scenarios.messages import Reading

_FILE_WIDTH = 160

warned: set[str] = set()


def is_attended() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def say(line: str, style: str = "") -> None:
    Console().print(Text(line, style=style), soft_wrap=True)


def warn(lines: Iterable[str]) -> None:
    """Each warning is printed once in a command."""
    for line in lines:
        if line not in warned:
            warned.add(line)
            say(f"Warning: {line}", "yellow")


def note(lines: Iterable[str]) -> None:
    for line in lines:
        say(f"Note: {line}", "yellow")


def print_reading(reading: Reading) -> None:
    for line in reading.lines:
        say(line, "dim")
    warn(reading.warnings)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]], title: str = "") -> None:
    """Without headers, a list of names and values. Too wide for the window, a line per row."""
    console, rows = Console(), list(rows)
    if not console.is_terminal:
        console.width = _FILE_WIDTH
    table = Table(
        box=box.SIMPLE_HEAD,
        title=Text(title, style="bold") if title else None,
        title_justify="left",
        show_header=bool(headers),
    )
    for header in headers or [""] * len(rows[0]):
        table.add_column(Text(header), overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    unlimited = console.options.update_width(10 * _FILE_WIDTH)
    if not headers or console.measure(table, options=unlimited).maximum <= console.width:
        console.print(table)
        return
    say(title, "bold")
    for first, *others in rows:
        cells = [f"{name} {cell}" for name, cell in zip(headers[1:], others, strict=True) if cell]
        say(f"  {first}: {'; '.join(cells)}")
    say("")


def print_commands(title: str, commands: Iterable[tuple[str, str]]) -> None:
    """Each after its purpose, on a line that can be copied."""
    say(f"\n{title}", "bold")
    for purpose, line in commands:
        say(f"  {purpose}:", "dim")
        say(f"    {line}")


def print_written(files: Sequence[Path], folder: Path) -> None:
    tops = Counter(path.relative_to(folder).parts[0] for path in files)
    names = [name + "/" * (folder / name).is_dir() for name in tops]
    say(f"Written to {folder}: {', '.join(names)}")


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Yields a callback for (task, done, total). Nothing is drawn when output is redirected."""
    console = Console(stderr=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn()
    with Progress(
        *columns,
        TimeRemainingColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    ) as bar:
        line = bar.add_task("Starting", total=None)

        def report(task: str, done: int, total: int) -> None:
            if done == 0:
                bar.reset(line, total=total)
            bar.update(line, description=task, completed=done, total=total)

        yield report
