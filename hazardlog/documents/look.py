"""The measures and colours that PDF and Word share. Lengths are in points, on A4."""

PAGE_WIDTH, PAGE_HEIGHT = 595.3, 841.9
MARGIN_SIDE, MARGIN_TOP, MARGIN_BOTTOM = 54, 68, 68
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN_SIDE
FIGURE_HEIGHT = 600
CELL_INSET, INDENT = 4.5, 10
MAX_DEPTH = 6

TITLE_SIZE, SUBJECT_SIZE, BODY_SIZE, TABLE_SIZE, MARGIN_SIZE = 30, 16, 9.5, 8.5, 7
HEADING_SIZES = (17, 13, 10, 9)

INK, MUTED, ACCENT, LINE, SOFT = "171c26", "566070", "1b3a7a", "cfd4dc", "eef0f4"

# The fill, and the text on it.
COLOURS = {
    "red": ("fbd9d6", "8f1710"),
    "orange": ("fde3c3", "7d3f00"),
    "yellow": ("faf1bd", "5f4e00"),
    "green": ("d8efdc", "175c2b"),
    "blue": ("dbe7fd", "193f9c"),
    "purple": ("eadcf8", "582a8c"),
    "grey": ("e6e8ed", "39414e"),
}
