"""Answers from the stored parts and zones."""
