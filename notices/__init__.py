"""Tells lab systems and people what has happened, by webhook and by mail."""
