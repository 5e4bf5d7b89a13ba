"""Step 4 for a long CSV file: reads its records a column at a time, and sorts them by serial number."""
