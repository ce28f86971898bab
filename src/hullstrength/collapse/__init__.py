"""Smith's method. It knows fibres and curves, and nothing of ships or files."""
