"""A sweep as tables, sentences and large files."""
