"""A check as a table and in words."""
