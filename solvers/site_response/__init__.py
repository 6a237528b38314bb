"""Site response: equivalent-linear analysis of columns, and of the whole section."""
