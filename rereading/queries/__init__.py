"""What was stored at an import, beside what the file gives today. Nothing here changes a record."""
