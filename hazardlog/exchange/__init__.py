"""Importing a log, exports, reports and backup."""
