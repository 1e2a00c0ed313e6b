"""Allocation of tolerable hazard rates and safety integrity levels, with the working shown."""
