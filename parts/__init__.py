"""Parts and their critical zones, and what the program asks of the inspections that cover them."""
