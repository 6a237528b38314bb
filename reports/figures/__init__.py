"""Every plot, described once for the window and for print."""
