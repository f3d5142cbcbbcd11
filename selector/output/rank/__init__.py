"""A ranking as tables and sentences."""
