"""Hazard Log: the record that a railway project keeps of its hazards."""
