"""What a worker needs to run any job."""
