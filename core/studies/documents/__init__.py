"""A study's inputs as plain data or as rows of text, and changes to them."""
