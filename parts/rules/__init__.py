"""Checks that refuse a change of a part or a zone."""
