"""What the user states: frozen, validated values. Internal to Quakeslope."""
