"""Tables and pictures of an FE model: its panels, their stresses, and the screening."""
