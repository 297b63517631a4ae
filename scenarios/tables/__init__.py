"""Reads panel, layout and profile tables, as engineers really have them.

A table goes through these stages:

    files      a text file, a workbook or a DataFrame is opened
    headers    its header is found, and each title is recognised
    cells      the cells under the titles make a Sheet
    values     they become numbers in mm and MPa, and each is checked
    panels     the rows of all tables become arrays of panels × load cases

`layouts` and `profiles` take the place of the last stage for the two other kinds of table.
"""

from scenarios.tables.layouts import GivenLayout, read_layouts
from scenarios.tables.panels import PanelTable, read_panels
from scenarios.tables.profiles import read_profiles

__all__ = ["GivenLayout", "PanelTable", "read_layouts", "read_panels", "read_profiles"]
