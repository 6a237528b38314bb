"""The site response page."""
