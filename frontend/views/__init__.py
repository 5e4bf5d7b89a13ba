"""The views of the pages, and the tables that they share."""
