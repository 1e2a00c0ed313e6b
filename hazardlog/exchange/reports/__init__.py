"""What each report says. `hazardlog.documents` prints it."""
