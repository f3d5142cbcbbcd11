"""Tables and sentences in each file format, and writing those files safely."""
