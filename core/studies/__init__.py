"""A frozen model of inputs for each kind of study, and the result that it computes."""
