"""Pure functions from models to results. Internal to Quakeslope."""
