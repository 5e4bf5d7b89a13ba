"""Every change to these records. Pages and the API call these; permissions and audit entries live here."""
