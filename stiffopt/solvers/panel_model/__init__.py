"""One stiffened panel as a shell model, for any solver."""
