"""What all readers share: finding files, fixed columns, and the way from a Mesh to an FeModel."""
