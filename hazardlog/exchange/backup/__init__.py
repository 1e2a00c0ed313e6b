"""One archive of the whole site, and a site made again from it. docs/backup.md gives the format."""
