"""Drawings in and out: importing lines, tracing a picture, and exporting DXF."""
