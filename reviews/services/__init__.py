"""Each change of a review. Pages and the API call these; permissions and audit entries live here."""
