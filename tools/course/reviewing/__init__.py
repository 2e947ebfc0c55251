"""Mark by hand, in a page on the lecturer's own machine."""
