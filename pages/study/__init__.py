"""The parts that the pages of studies share."""
