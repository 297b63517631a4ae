"""Large-deflection analysis of the imperfect panel by Rayleigh-Ritz, in milliseconds.

It is of the kind of DNV's PULS and of ISC GD04-2019 chapter 4, but our own. One plate field is
followed from no load to collapse twice, from a deflection of s/200 in its lowest buckling mode:

- `elastic` has no residual stress, and no pressure on the field, which its neighbours balance.
- `as-welded` has residual stress, yield in bending, and the pressure of a field at the edge.

At each state, a member is a bowed beam-column that fails at its first yield. Clamps, curvature
and tripping brackets earn nothing, and tension counts for yield but steadies nothing. Webs and
flanges don't buckle by themselves, as they must meet DNV-RP-C201 section 9.
"""

from checks.semi_analytical.rule_set import SemiAnalytical

__all__ = ["SemiAnalytical"]
