"""An analysis as a file that leaves the site, with the data behind its report. It needs no database."""
