"""Comparisons with published data, which `hullstrength validate` recomputes."""
