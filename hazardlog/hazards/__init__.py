"""Hazard Sheets and what they rest on, their workflow, approval and service readiness."""
