"""Reviews, qualifications and clearances in the API."""
