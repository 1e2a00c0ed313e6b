"""The REST routes of allocation."""
