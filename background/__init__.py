"""Work that a worker does, with the database holding its state."""
