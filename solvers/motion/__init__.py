"""Ground motion: its processing, scaling, measures and spectra."""
