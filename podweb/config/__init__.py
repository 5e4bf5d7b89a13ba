"""What the settings are made from: addresses, the data directory, the database backend and log formats."""
