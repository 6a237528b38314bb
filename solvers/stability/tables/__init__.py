"""States a section, its soils and its loads as the tables that the kernels read."""
