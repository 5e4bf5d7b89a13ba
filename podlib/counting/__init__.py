"""From records to counts. One set of rules serves files and the database."""
