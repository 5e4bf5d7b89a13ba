"""The version of the readers, which a site records with each import."""

# Raise it with any change that could read a file differently from before. A site then reads every file
# that it imported earlier again, and flags those that differ. Release 0.1.0 recorded no version.
READER_VERSION = 2
