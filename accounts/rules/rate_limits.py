"""Rate limits. They are counted in the database, which is all that a site's web servers share."""

from django.db import connection

# One statement, so that two requests at once both count. A period that has ended starts again at 1.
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
        count, seconds_left = cursor.fetchone()
    if count <= most:
        return 0
    return int(seconds_left)
