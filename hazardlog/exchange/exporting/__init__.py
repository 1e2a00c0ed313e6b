"""The log as a workbook, CSV or JSON."""
