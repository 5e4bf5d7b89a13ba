"""A released migration imports these from here, and a released migration is never edited."""

from accounts.services.audit_chain import remembered_head, seal_of

__all__ = ["remembered_head", "seal_of"]
