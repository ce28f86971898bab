"""Studies that go beyond one collapse analysis."""
