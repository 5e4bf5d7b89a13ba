"""The form of a time in a sealed record: ISO 8601, in UTC."""

import datetime as dt


def as_sealed(time: dt.datetime) -> str:
    """A time as it is sealed. Such texts all have one length, so they sort as the times do."""
    return time.astimezone(dt.UTC).isoformat(timespec="microseconds")


def day_of(sealed_time: str) -> str:
    day, _, _ = sealed_time.partition("T")
    return day


def to_the_minute(sealed_time: str) -> str:
    """A sealed time as people read it, such as "2026-03-01 14:05 UTC"."""
    return dt.datetime.fromisoformat(sealed_time).strftime("%Y-%m-%d %H:%M UTC")
