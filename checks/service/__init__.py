"""Checks under service load, against limits that the user sets. None takes a safety factor."""

from checks.service.patch import Patch
from checks.service.rule_set import ServiceChecks

__all__ = ["Patch", "ServiceChecks"]
