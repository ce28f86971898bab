"""Division of a section into stiffened-plate, plate and hard-corner elements."""
