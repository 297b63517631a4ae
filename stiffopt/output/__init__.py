"""Writes result files, so that a failed run loses nothing and users' text stays text."""

from scenarios.text import as_cell_text
from stiffopt.output.file_names import safe_file_names
from stiffopt.output.folder import ResultFolder, write_atomically
from stiffopt.output.workbook import write_workbook

__all__ = ["ResultFolder", "as_cell_text", "safe_file_names", "write_atomically", "write_workbook"]
