"""REST routes that draw on the whole site: the status of a project, and the description of the API."""
