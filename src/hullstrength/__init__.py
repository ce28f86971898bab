"""Ultimate bending strength of ship hulls."""

__version__ = "0.1.0"
