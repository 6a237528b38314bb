"""The Report page, and the export of figures."""
