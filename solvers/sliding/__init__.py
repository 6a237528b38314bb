"""Permanent displacement of a sliding mass."""
