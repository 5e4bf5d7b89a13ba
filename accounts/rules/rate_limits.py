"""Rate limits. They are counted in the database, which is all that a site's web servers share."""

from django.db import connection

_COUNT = """
INSERT INTO accounts_usage AS usage (key, count, until)
VALUES (%(key)s, 1, now() + %(seconds)s * interval '1 s')
ON CONFLICT (key) DO UPDATE SET
    count = CASE WHEN usage.until > now() THEN usage.count + 1 ELSE 1 END,
    until = CASE WHEN usage.until > now() THEN usage.until ELSE excluded.until END
RETURNING count, ceil(extract(epoch FROM until - now()))
"""


def seconds_to_wait(key: str, most: int, seconds: int = 60) -> int:
    """Counts one use. Returns 0 while there have been at most `most` in the period."""
    with connection.cursor() as cursor:
        cursor.execute(_COUNT, {"key": key, "seconds": seconds})
        count, left = cursor.fetchone()
    return int(left) if count > most else 0
