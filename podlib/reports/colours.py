"""The colours of figures, by the names that a report's description uses.

Blue and vermilion stay apart under every common colour blindness, and the shapes of markers differ as well.
"""

COLOURS = {
    "primary": "#0b62a4",
    "secondary": "#b8500a",
    "accepted": "#00795a",
    "ink": "#1b2430",
    "muted": "#66707d",
    "faint": "#c9d0d8",
}
GRID = "#edf0f3"
FRAME = "#aab2bd"
