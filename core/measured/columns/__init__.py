"""What every reader of a table shares: the columns' roles, their units and the outcomes."""
