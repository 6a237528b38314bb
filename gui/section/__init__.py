"""The cross-section: its picture, and the dragging of what is in it."""
