"""The practice's checks, written out in its own symbols and with its equation numbers."""

from checks.dnv.working.plate import lateral

__all__ = ["lateral"]
