"""How an input is declared; errors, limits and wording."""
