"""The growth laws, a file to a kind."""
