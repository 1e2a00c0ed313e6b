"""Safety functions, their failure modes, and the assessments that give them a THR and a SIL."""
