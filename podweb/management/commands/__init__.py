"""Django's management commands, each in a module of its own name."""
