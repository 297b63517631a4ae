"""The ABS guide for buckling and ultimate strength of offshore structures.

The edition is that of 2004, updated in August 2018. Tension counts as zero for buckling.
"""

from checks.abs.rule_set import AbsGuide

__all__ = ["AbsGuide"]
