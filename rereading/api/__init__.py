"""Rereadings in the API."""
