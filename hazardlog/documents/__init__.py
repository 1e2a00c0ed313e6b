"""Reading tables, and writing workbooks, PDF and Word. Nothing here knows of hazards or needs a database."""
