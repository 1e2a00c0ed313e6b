"""The change log: numbering, sealing, reading and verifying."""
