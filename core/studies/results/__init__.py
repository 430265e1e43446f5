"""What a study answers with, as data and in words."""
