"""Reading and writing of project files and records."""
