"""Fault trees: their model, the Open-PSA exchange format, and exact results."""
