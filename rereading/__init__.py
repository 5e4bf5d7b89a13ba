"""Reads kept files again after the reader has changed, and flags those that it reads differently."""
