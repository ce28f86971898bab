"""One module per command. Each offers `command`, and imports heavy libraries inside it."""
