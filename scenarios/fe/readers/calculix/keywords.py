"""The cards and parameters that are understood. Any other is named in a warning."""

from collections.abc import Iterator

from scenarios.fe.readers.calculix.cards import Card

_LOAD = "OP AMPLITUDE"
_BEAM = "ELSET MATERIAL SECTION OFFSET1 OFFSET2 ORIENTATION"
_PARAMETERS = {
    "NODE": "NSET",
    "ELEMENT": "TYPE ELSET",
    "NSET": "NSET GENERATE INTERNAL INSTANCE UNSORTED",
    "ELSET": "ELSET GENERATE INTERNAL INSTANCE UNSORTED",
    "SURFACE": "NAME TYPE INTERNAL",
    "SHELLSECTION": "ELSET MATERIAL NODALTHICKNESS OFFSET ORIENTATION",
    "BEAMSECTION": _BEAM,
    "BEAMGENERALSECTION": _BEAM,
    "SOLIDSECTION": "ELSET MATERIAL ORIENTATION",
    "NODALTHICKNESS": "",
    "MATERIAL": "NAME",
    "ELASTIC": "TYPE=ISO TYPE=ISOTROPIC",
    "PLASTIC": "HARDENING",
    "DENSITY": "",
    "BOUNDARY": f"{_LOAD} FIXED TIMEDELAY SUBMODEL STEP",
    "CLOAD": _LOAD,
    "DLOAD": _LOAD,
    "DSLOAD": _LOAD,
    "AMPLITUDE": "NAME TIME SHIFTX SHIFTY DEFINITION=TABULAR VALUE=RELATIVE",
    "STEP": "NAME NLGEOM INC INCF AMPLITUDE",
    "STATIC": "SOLVER DIRECT TIMERESET TOTALTIMEATSTART",
}
# These change no load, support or strength, or are met where it matters, whatever their parameters.
_FREE = """HEADING PREPRINT ENDSTEP CONTROLS TIMEPOINTS OUTPUT NODEPRINT ELPRINT NODEFILE ELFILE
    NODEOUTPUT ELEMENTOUTPUT SECTIONPRINT CONTACTPRINT CONTACTFILE CONTACTOUTPUT ORIENTATION
    TRANSFORM EXPANSION CONDUCTIVITY SPECIFICHEAT DAMPING PHYSICALCONSTANTS FREQUENCY BUCKLE
    PART ENDPART ASSEMBLY ENDASSEMBLY INSTANCE ENDINSTANCE USERELEMENT"""


def not_understood(cards: list[Card]) -> Iterator[str]:
    free = _FREE.split()
    for card in cards:
        if card.keyword in _PARAMETERS:
            known = ["", *_PARAMETERS[card.keyword].split()]
            for name in card.parameters:
                if name not in known and f"{name}={card.name(name)}" not in known:
                    yield f"{name} on *{card.keyword}"
        elif card.keyword not in free and (card.keyword != "RESTART" or "READ" in card.parameters):
            yield f"*{card.keyword}"
