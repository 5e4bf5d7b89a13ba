"""Each change of a study. Pages and the API call these; permissions and audit entries live here."""
