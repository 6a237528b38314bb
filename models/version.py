"""The version of the program, and of the project file that it writes."""

VERSION = "0.1.0"
FORMAT = 1
