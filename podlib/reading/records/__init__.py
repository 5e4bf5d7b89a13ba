"""Files of production records in, runs of records out, in bounded memory."""
