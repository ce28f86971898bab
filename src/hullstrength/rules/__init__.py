"""Checks against published rules."""
