"""A toughness test as tables and sentences."""
