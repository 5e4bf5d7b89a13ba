"""Step 1: opens a file of records as a `Source`, which knows its header and gives its rows one at a time."""
