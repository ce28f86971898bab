"""DNV-RP-C201 on a section's own elements, under its load cases."""
