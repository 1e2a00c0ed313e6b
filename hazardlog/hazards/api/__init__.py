"""REST routes for sheets, their workflow, their shared records and customer notices."""
