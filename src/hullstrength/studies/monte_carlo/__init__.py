"""Reliability by Monte Carlo, with the real solver in every sample."""
