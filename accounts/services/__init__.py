"""Every change to accounts. Pages and the API call these; permissions and audit entries live here."""
