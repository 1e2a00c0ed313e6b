"""Projects, their members and roles, the system breakdown and the risk matrix."""
