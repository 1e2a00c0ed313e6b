"""REST routes for users, tokens and notifications, and the bearer token sign-in of all routes."""
