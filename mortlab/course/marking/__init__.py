"""Mark a class's notebooks, by running them."""
