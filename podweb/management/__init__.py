"""What podweb adds to `manage.py`."""
