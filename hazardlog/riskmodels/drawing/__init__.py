"""A fault tree as SVG: what is unfolded, what each symbol says, and where it stands."""
