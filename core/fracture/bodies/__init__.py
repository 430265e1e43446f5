"""The cracked bodies, a file to a kind."""
