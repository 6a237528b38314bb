"""Results as JSON and as text. Internal to Quakeslope."""
