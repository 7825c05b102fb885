"""Reading and writing text, JSON and the syntax of other systems."""
