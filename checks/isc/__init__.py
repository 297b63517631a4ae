"""ISC GD04-2019 chapter 3: the closed-form method of the common structural rules.

Our copy's appendix 2 is damaged, and was read beside BV NI615, which prints the same method.
Stiffeners sniped at one end only are not covered, and tripping brackets earn no credit.
"""

from checks.isc.rule_set import IscClosedForm

__all__ = ["IscClosedForm"]
