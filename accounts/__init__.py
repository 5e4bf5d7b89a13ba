"""Users, programs, roles, tokens and the audit trail, and the base classes of the API."""
