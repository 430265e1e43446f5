"""How each fit is worded and shown. There is one file a fit, so that each is imported alone."""
