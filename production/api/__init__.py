"""The REST API of production histories."""
