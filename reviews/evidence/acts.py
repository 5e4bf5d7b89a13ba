"""The first migration imports `State` from here, and a released migration is never edited."""

from podlib.evidence.acts import State

__all__ = ["State"]
