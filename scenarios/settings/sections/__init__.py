"""The sections of a scenario, with each setting's type, default and description."""
