"""What an engineer attests for any demonstration at one flaw size."""

from podlib.methods.evidence import Item

INCREASING_SIGNAL = Item(
    "increasing_signal",
    "NASA/TM-20210018515, 2.6.2",
    "The response grows with flaw size, as larger flaws or earlier data on like flaws and hardware show.",
)
REPRESENTATIVE_FLAWS = Item(
    "representative_flaws",
    "NASA/TM-20210018515, 2.6.4",
    "The flaws and specimens give responses no larger than natural flaws in the hardware would. Any flaw "
    "type other than fatigue cracks, and any transfer function, is stated here for the board's approval.",
)
