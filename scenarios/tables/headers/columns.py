"""The columns of each kind of table: their spellings, and the values that make sense."""

import math
import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from scenarios.units import Quantity

MOST_STRIPS = 200


@dataclass(frozen=True)
class Column:
    """Spellings are in lower case, without spaces. Limits are in mm and MPa."""

    key: str
    kind: Quantity | Literal["count", "number", "text"]
    spellings: str = ""
    # Short or common words, which count only where no column has one of `spellings`.
    vague_spellings: str = ""
    low: float = -math.inf
    high: float = math.inf
    usual: float = math.inf  # a magnitude from here up is possible, but more likely a slip
    unit_setting: str | None = None  # tried before input.length_unit or input.stress_unit
    # Of the same thing in other terms, such as a force per length: no setting gives their unit.
    other_spellings: str = ""

    @property
    def name(self) -> str:
        """The header that we write ourselves."""
        return self.key + {"length": "_mm", "stress": "_mpa"}.get(self.kind, "")


Columns: TypeAlias = tuple[Column, ...]


def _side(key: str, spellings: str, vague: str) -> Column:
    return Column(key, "length", spellings, vague, low=20, high=100_000)


def _thickness(key: str, spellings: str, vague: str, low: float = 1) -> Column:
    return Column(key, "length", spellings, vague, low, 500, unit_setting="thickness_unit")


def _stress(key: str, spellings: str = "", vague: str = "", forces: str = "") -> Column:
    return Column(key, "stress", spellings, vague, -10_000, 10_000, 1000, other_spellings=forces)


def _normal(axis: str, index: str, word: str) -> Columns:
    first = "sigma# sigma#1 sigma## sigma#sd sigma#1sd sig# s# s#1 s## stress# #stress"
    first += " normalstress# #normalstress s#inplatedirection"
    first += " normalstresssigma# normalstresss# stresssigma# stresss#"
    first += f" s{index} sigma{index} {word}stress"
    forces = f"n# n## n#sd n{index} f{index} sf{index[0]} membraneforce# #membraneforce lineload#"
    return (
        _stress(f"sigma_{axis}", first.replace("#", axis), "", forces.replace("#", axis)),
        _stress(f"sigma_{axis}2", "sigma#2sd sig#2 s#2".replace("#", axis)),
    )


def _yield(key: str, spellings: str, vague: str = "") -> Column:
    return Column(key, "stress", spellings, vague, low=100, high=1500)


PANEL = Column(
    "panel",
    "text",
    "panelid panelname panelno panelnr panelnumber paneel paneelnr",
    "plate plateid platename plateno platenr platenumber platefield plaat platefelt name id",
)
LOAD_CASE = Column(
    "load_case",
    "text",
    "lc lcid lcname lcno loadcaseid loadcasename loadcaseno loadcasenumber lasttilfelle "
    "belastinggeval belastingsgeval",
    "case load loadset loadstep subcase outputset resultcase combination loadcombination "
    "comb combo",
)
SIZES = (
    _side("length", "panellength platelength lengtha lengthl lengde lengte", "l a lx len span"),
    _side("width", "panelwidth platewidth widthb widthw breadth bredde breedte", "b w ly"),
    _thickness(
        "thickness",
        "platethickness panelthickness thicknesst platethicknesst thk platethk "
        "tykkelse platetykkelse dikte plaatdikte",
        "t tp thick",
    ),
)
PROPERTIES = (
    _yield(
        "yield",
        "yieldstress yieldstrength plateyield plateyieldstress flytespenning flytegrense "
        "vloeigrens vloeispanning platefy fyplate yieldplate",
        "fy fyp reh rehp",
    ),
    _yield(
        "stiffener_yield",
        "stiffeneryieldstress stiffeneryieldstrength stiffenerfy fystiffener yieldstiffener",
        "fys rehs",
    ),
    Column("grade", "text", "steelgrade plategrade materialgrade platesteel", "steel material"),
    Column("stiffener_grade", "text", "stiffenersteel stiffenermaterial stiffenersteelgrade"),
    Column("group", "text", "groupname gruppe groep", "wall deck"),
    Column("u", "length", low=-1e10, high=1e10),
    Column("v", "length", low=-1e10, high=1e10),
    Column("x_axis", "text"),
)
EDGES = ("edge_x_min", "edge_x_max", "edge_y_min", "edge_y_max")
FORMS = (
    Column("opening_length", "length", "holelength cutoutlength", low=0, high=100_000),
    Column("opening_width", "length", "holewidth cutoutwidth", low=0, high=100_000),
    *(Column(f"opening_{axis}", "length", low=0, high=100_000) for axis in "xy"),
    *(Column(key, "text") for key in EDGES),
    Column("radius", "length", "radiusofcurvature", low=0, high=1e9),
    *(Column(f"corrugation_{k}", "length", low=0, high=5000) for k in ("flange", "web", "depth")),
    Column("corrugation_part", "text"),
)
LOADS = (
    *_normal("x", "11", "longitudinal"),
    *_normal("y", "22", "transverse"),
    _stress(
        "tau",
        "tauxy tausd txy sxy sigmaxy sigxy s12 tau12 sigma12 shearstress shearstressxy stressxy "
        "tauyx shearstresstau shearstresstauxy shearstresssxy "
        "xyshearstress sxyinplatedirection skjærspenning schuifspanning",
        "shear shearxy",
        "nxy nxysd n12 f12 sf3 membraneforcexy xymembraneforce lineloadxy shearflow",
    ),
    Column(
        "pressure",
        "stress",
        "lateralpressure designpressure psd trykk druk",
        "p",
        low=-10,
        high=10,
        usual=1,
        unit_setting="pressure_unit",
        other_spellings="head pressurehead waterhead designhead statichead",
    ),
    Column("compression", "text"),
    *(_stress(f"strip_{axis}_{n}") for axis in "xy" for n in range(1, MOST_STRIPS + 1)),
)
LAYOUT = (
    Column(
        "stiffeners",
        "count",
        "stiffenercount numberofstiffeners noofstiffeners nstiffeners stivere verstijvers",
        low=0,
        high=999,
    ),
    Column("profile", "text", "stiffenerprofile profil profiel", "stiffener"),
    Column(
        "stringers", "count", "stringercount numberofstringers noofstringers nstringers", "", 0, 999
    ),
    Column("stringer_profile", "text", "", "stringer"),
    Column("direction", "text", "stiffenerdirection retning richting", "dir"),
    Column("confirmed", "text"),
    Column("status", "text"),
    Column("spacing_mm", "text"),  # as text it can lead to a warning, but never to a refusal
)

REQUIRED_SIZES = tuple(column.key for column in SIZES)
REQUIRED_STRESSES = ("sigma_x", "sigma_y", "tau")

PANEL_TABLE: Columns = (PANEL, LOAD_CASE, *SIZES, *PROPERTIES, *FORMS, *LOADS, *LAYOUT)
# Our own `thickness_mm` only. As text it can lead to a warning, but never to a refusal.
LAYOUT_TABLE: Columns = (
    *(PANEL, *LAYOUT, Column("sized_for", "text", "thicknessmm")),
    *(Column("keep", "text"), Column("needs_new_fe_run", "text")),
)
# A bare "height" is not a spelling of the web's: catalogues give a bulb's total height.
PROFILE_TABLE: Columns = (
    Column("name", "text", "profilename designation", "profile profil profiel id"),
    Column("shape", "text", "", "type"),
    Column("web_height", "length", "", "hw", low=20, high=5000),
    _thickness("web_thickness", "", "tw"),
    Column("flange_width", "length", "flangebreadth", "bf", low=0, high=2000),
    _thickness("flange_thickness", "", "tf", low=0),
)
ALL_COLUMNS: Columns = (*PANEL_TABLE, *PROFILE_TABLE)
PILLAR_TABLE: Columns = (
    Column("pillar", "text", "pillarname strut", "name id"),
    Column("section_height", "length", "height diameter outerdiameter", "h d", 5, 10_000),
    _thickness("wall", "wallthickness webthickness thickness", "t tw"),
    Column("ends", "text"),
    Column("compression_kn", "number", "compression compressionn compressionmn axialcompression"),
    *(
        column
        for column in ALL_COLUMNS
        if column.key in ("load_case", "shape", "length", "yield") or column.key[:6] == "flange"
    ),
)
BY_KEY = {column.key: column for column in (*ALL_COLUMNS, *PILLAR_TABLE)}


# What our own results hold besides, so that they read back without a warning.
OUR_RESULTS = re.compile(
    r"(envelope_)?utilisation|governing_(check|case|clause)|weld_(m|cm3)|added_mass_kg|cost|note"
    r"|slenderness|(net|required)_thickness_mm|envelope_layout|flags|elements|centre_[xyz]_mm"
    r"|peak_(tau|von_mises)_mpa|unrelieved_by|area_mm2|mass_kg_per_m|spacing_mm"
    r"|end_field_mm|weld_share|zone|headers|frame_usage"
)
OUR_SHEETS = {"Layouts", "Governing checks", "Bill of materials", "Cut list", "Summary", "Settings"}
PILLAR_SHEET = "Pillars checked"
