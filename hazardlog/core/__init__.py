"""Errors, background jobs, extension points, and the parts that all pages and routes share."""
