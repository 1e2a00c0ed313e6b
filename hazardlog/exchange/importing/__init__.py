"""From a file's tables to sheets."""
