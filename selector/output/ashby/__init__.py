"""An Ashby chart's contents as tables and sentences."""
