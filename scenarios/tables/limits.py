"""How much input is read. A topside of 5,000 panels in 200 load cases is a million rows."""

MAX_ROWS = 5_000_000
MAX_COLUMNS = 20_000
MAX_CELLS = 200_000_000
MAX_FILE_BYTES = 1_000_000_000
MAX_ROW_BYTES = 250_000
MAX_UNPACKED_BYTES = 1_000_000_000
# Real workbooks unpack to about ten times their size. Small ones may go beyond this ratio.
MAX_UNPACKING_RATIO = 100
ALWAYS_UNPACKED_BYTES = 50_000_000
# Panels times the load cases of the panel that has most, which is the size of the arrays.
MAX_PANEL_CASES = 10_000_000
MAX_NAME_LENGTH = 500
MAX_PROFILES = 10_000

SPLIT_IT = "Split the study by wall or deck, or leave out the load cases that cannot govern."
