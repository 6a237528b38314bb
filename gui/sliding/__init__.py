"""The sliding page: the model, and the studies of it."""
