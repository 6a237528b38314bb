"""Cuts the mass above a slip surface into slices."""
