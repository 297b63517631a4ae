"""From matplotlib figures to PNG."""

import io
import warnings

from matplotlib.figure import Figure
from matplotlib.text import Text

DPI = 100
INK = "#1b2129"


def as_png(figure: Figure) -> bytes:
    # A name with two dollar signs is not a formula.
    for text in figure.findobj(Text):
        text.set_parse_math(False)
    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(file, format="png", dpi=DPI, pil_kwargs={"compress_level": 3})
    return file.getvalue()
