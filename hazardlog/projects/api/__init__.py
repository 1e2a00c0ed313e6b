"""REST routes for projects, members, the breakdown and the matrix, and the base of all project routes."""
