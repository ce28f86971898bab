"""Capacity and steel weight as the design changes."""
