"""The window. All Qt code is in this package, which is internal to Quakeslope."""
