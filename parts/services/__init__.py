"""Changes of parts, zones, and the rules and the table that judge them."""
