"""Checks under service load, against limits that the user sets. None takes a safety factor.

They are ours and no code's. Every field and member is hinged at its edges, whatever its ends, and
deflects from its own supports. Tension earns no credit. Tripping is left to the strength checks.
"""

from checks.service.patch import Patch
from checks.service.rule_set import ServiceChecks

__all__ = ["Patch", "ServiceChecks"]
