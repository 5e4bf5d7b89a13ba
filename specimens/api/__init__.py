"""The API's routes for specimens, procedures, inspectors, inspections and imports."""
