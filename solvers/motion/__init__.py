"""Ground motion: its measures, and its horizontal part."""
