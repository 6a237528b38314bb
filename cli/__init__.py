"""The commands. The package is internal; the command line is what Quakeslope offers."""
