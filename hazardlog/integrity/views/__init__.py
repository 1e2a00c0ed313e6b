"""The pages of safety functions."""
