"""The report as a file: one description of its content, and a writer for each kind."""
