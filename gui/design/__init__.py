"""The views that take a project from its targets to a design."""
