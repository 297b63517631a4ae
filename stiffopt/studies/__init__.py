"""The work, returning data: sizing, checking, trade studies, sweeps and verification."""
