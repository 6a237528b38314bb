"""The tables and forms that edit the project."""
