"""The records page, and the ways in and out for records."""
