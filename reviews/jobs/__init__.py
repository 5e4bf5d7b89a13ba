"""What a worker does, once a task in tasks.py has woken it."""
