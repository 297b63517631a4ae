"""Large-deflection analysis of the imperfect panel by Rayleigh-Ritz, in milliseconds."""

from checks.semi_analytical.rule_set import SemiAnalytical

__all__ = ["SemiAnalytical"]
