"""Blue and vermilion stay apart under every common colour blindness; marker shapes differ as well."""

COLOURS = {
    "primary": "#0b62a4",
    "secondary": "#b8500a",
    "accepted": "#00795a",
    "ink": "#1b2430",
    "muted": "#66707d",
    "faint": "#c9d0d8",
}
GRID, FRAME = "#edf0f3", "#aab2bd"
