"""From targets to a design: sizing, sweeps, the optimiser, options and the footing's setback."""
