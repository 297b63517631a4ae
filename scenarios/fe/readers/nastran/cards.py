"""The deck as pyNastran parses it, and what of it is understood. The rest is named in a warning."""

import io
import re
from typing import Any

from pyNastran.bdf.bdf import BDF

from scenarios.fe.readers.common.job import Job

# Elements and loads answer for themselves, and so do the properties and materials that they use.
_CARDS = """ENDDATA PARAM GRID GRDSET SPOINT BAROR BEAMOR CORD1R CORD1C CORD1S CORD2R CORD2C CORD2S
    SPC SPC1 SPCADD SPCD MATS1 TABLES1 EIGRL EIGR EIGB NLPARM PLOTEL SET1 MDLPRM DEBUG ECHOON
    ECHOOFF LOAD"""
_PARAMS = """POST POSTEXT OGEOM OMID AUTOSPC GRDPNT PRTMAXIM PRGPST K6ROT SNORM MAXRATIO BAILOUT
    COUPMASS WTMASS NOCOMPS OUGCORD UNITSYS LGDISP SOLLIB"""
_CASE_CONTROL = """TITLE SUBTITLE LABEL ECHO LOAD SPC SUBSEQ METHOD STATSUB NLPARM ANALYSIS BEGIN
    AUTOSPC SET OUTPUT DISPLACEMENT VECTOR STRESS ELSTRESS STRAIN FORCE ELFORCE SPCFORCES MPCFORCES
    OLOAD GPFORCE GPSTRESS ESE MAXLINES LINE PARAM"""


class Deck(BDF):  # type: ignore[misc]
    """Gives each GRID's empty fields the GRDSET's values, which pyNastran doesn't."""

    def __init__(self, text: str, bulk_only: bool) -> None:
        super().__init__(debug=None)
        self.grids: list[Any] = []
        self._keeps_grids = "GRDSET" in text.upper()
        self.read_bdf(io.StringIO(text), xref=False, punch=bulk_only, encoding="latin1")
        for fields in self.grids if self.grdset else ():
            for at, name in ((2, "cp"), (6, "cd"), (7, "ps")):
                if fields.field(at) is None and (value := getattr(self.grdset, name)):
                    setattr(self.nodes[int(fields.field(1))], name, value)

    def add_card(self, card_lines: Any, card_name: str, *arguments: Any, **keywords: Any) -> Any:
        fields = super().add_card(card_lines, card_name, *arguments, **keywords)
        if self._keeps_grids and card_name.upper() == "GRID":
            self.grids.append(fields)
        return fields


def name_the_rest(job: Job, deck: Any) -> None:
    groups = (deck.elements, deck.masses, deck.rigid_elements, deck.properties, deck.materials)
    known = {card.type for group in groups for card in group.values()} | set(_CARDS.split())
    known |= {card.type for cards in deck.loads.values() for card in cards}
    rest = [name for name in (*deck.card_count, *deck.reject_count) if name not in known]
    rest += [f"PARAM {name}" for name in deck.params if name not in _PARAMS.split()]
    rest += [
        f"{name} in the case control"
        for subcase in deck.subcases.values()
        for name in subcase.params
        if not any(own.startswith(name.split()[0]) for own in _CASE_CONTROL.split())
    ]
    control = "\n".join(getattr(deck.case_control_deck, "lines", ())).upper()
    rest += [
        f"PARAM {name} in the case control"
        for name in re.findall(r"(?m)^\s*PARAM[\s,]+(\w+)", control)
        if name not in _PARAMS.split() or name == "WTMASS"  # that is read from the bulk data only
    ]
    for element in deck.elements.values():
        if getattr(element, "pa", 0) or getattr(element, "pb", 0):
            rest.append(f"pin flags on {element.type}")
    job.not_understood("cards and fields", rest)
