"""What the commands do to a site as a whole: start its database, migrate it, back it up and restore it."""
