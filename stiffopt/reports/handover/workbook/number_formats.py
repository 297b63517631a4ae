"""How many digits a column shows. Its cells keep them all."""

from typing import Any

import pandas as pd

UTILISATION, WHOLE, TENTHS, HUNDREDTHS = "0.000", "#,##0", "#,##0.0", "#,##0.00"
_BY_ENDING = {
    "utilisation": UTILISATION,
    "thickness_mm": "General",
    **dict.fromkeys(("_m", "_kg", "_kn", "_mpa", "slenderness"), TENTHS),
    **dict.fromkeys(("_cm3", "_mm2", "cost"), WHOLE),
}


def number_format(key: str, values: "pd.Series[Any]") -> str | None:
    """None for text."""
    if values.dtype.kind not in "iuf":
        return None
    if (ending := next(filter(key.endswith, _BY_ENDING), None)) and key != "yield_mpa":
        return _BY_ENDING[ending]
    if (values.dropna().round(6) % 1 == 0).all():
        return "0"
    return "0.0" if key.endswith(("_mm", "_mpa")) else HUNDREDTHS
