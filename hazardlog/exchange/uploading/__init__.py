"""A file between being sent and being imported: its choices, its preview, and the mappings saved from it."""
