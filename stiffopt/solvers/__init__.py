"""Running an FE solver, and writing models for it."""
