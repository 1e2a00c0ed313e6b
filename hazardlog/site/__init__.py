"""Settings, URLs, the command line, the server and the pages that span the apps."""
