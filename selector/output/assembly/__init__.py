"""An assembly's design as tables and sentences."""
