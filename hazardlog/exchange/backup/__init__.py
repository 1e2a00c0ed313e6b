"""One archive of the whole site."""
