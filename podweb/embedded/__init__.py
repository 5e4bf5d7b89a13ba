"""What stands in for a site's own PostgreSQL and Redis, and keeps its processes running."""
